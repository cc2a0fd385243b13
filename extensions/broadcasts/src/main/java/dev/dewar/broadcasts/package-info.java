/** Messages that reach listeners on every instance. */
@NullMarked
package dev.dewar.broadcasts;

import org.jspecify.annotations.NullMarked;
