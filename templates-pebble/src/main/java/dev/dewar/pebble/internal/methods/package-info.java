/** Calls in templates: Python's methods of text, lists, maps and dates, then Java's. Not API. */
@NullMarked
package dev.dewar.pebble.internal.methods;

import org.jspecify.annotations.NullMarked;
