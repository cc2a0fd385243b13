/** Java's values as Python sees them. Not API. */
@NullMarked
package dev.dewar.pebble.internal.values;

import org.jspecify.annotations.NullMarked;
