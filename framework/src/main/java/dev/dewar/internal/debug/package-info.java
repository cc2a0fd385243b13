/** What only debug mode loads: its pages, and the reloader. Not API. */
@NullMarked
package dev.dewar.internal.debug;

import org.jspecify.annotations.NullMarked;
