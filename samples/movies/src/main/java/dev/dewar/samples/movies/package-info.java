/** A list of films on the toolkit alone: a URL map, middleware and plain Pebble. */
@NullMarked
package dev.dewar.samples.movies;

import org.jspecify.annotations.NullMarked;
