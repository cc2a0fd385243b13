/**
 * The framework: apps, blueprints, hooks, contexts, sessions and config. Start at {@link
 * dev.dewar.Dewar}.
 */
@NullMarked
package dev.dewar;

import org.jspecify.annotations.NullMarked;
