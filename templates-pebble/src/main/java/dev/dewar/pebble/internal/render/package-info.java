/** Compiles a syntax tree into steps, and runs them. Not API. */
@NullMarked
package dev.dewar.pebble.internal.render;

import org.jspecify.annotations.NullMarked;
