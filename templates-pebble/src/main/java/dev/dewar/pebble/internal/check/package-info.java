/** Finds a template's mistakes without rendering it. Not API. */
@NullMarked
package dev.dewar.pebble.internal.check;

import org.jspecify.annotations.NullMarked;
