/** The filters, tests and functions that templates can name. Not API. */
@NullMarked
package dev.dewar.pebble.internal.filters;

import org.jspecify.annotations.NullMarked;
