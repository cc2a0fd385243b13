/** What the tag {@code cache} keeps, in either dialect. */
@NullMarked
package dev.dewar.pebble.internal.fragments;

import org.jspecify.annotations.NullMarked;
