/** Limits on how often a client may ask. */
@NullMarked
package dev.dewar.limits;

import org.jspecify.annotations.NullMarked;
