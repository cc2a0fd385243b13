/** A cache of values, views and template fragments. */
@NullMarked
package dev.dewar.cache;

import org.jspecify.annotations.NullMarked;
