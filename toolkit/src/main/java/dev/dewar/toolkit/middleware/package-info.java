/** Handlers that stand in front of other handlers. */
@NullMarked
package dev.dewar.toolkit.middleware;

import org.jspecify.annotations.NullMarked;
