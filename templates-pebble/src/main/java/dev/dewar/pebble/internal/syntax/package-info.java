/** Reads Jinja into a syntax tree. Not API. */
@NullMarked
package dev.dewar.pebble.internal.syntax;

import org.jspecify.annotations.NullMarked;
