/** A toolbar for debug mode. */
@NullMarked
package dev.dewar.toolbar;

import org.jspecify.annotations.NullMarked;
