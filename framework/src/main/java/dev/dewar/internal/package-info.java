/**
 * Small values and tools that the engine's packages share. Nothing in or below this package is API.
 */
@NullMarked
package dev.dewar.internal;

import org.jspecify.annotations.NullMarked;
