/** The text that a render writes. Not API. */
@NullMarked
package dev.dewar.pebble.internal.text;

import org.jspecify.annotations.NullMarked;
