/** Runs Pebble's own syntax, on Pebble. Not API. */
@NullMarked
package dev.dewar.pebble.internal.stock;

import org.jspecify.annotations.NullMarked;
