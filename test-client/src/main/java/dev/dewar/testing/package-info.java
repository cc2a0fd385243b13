/** Calls an app, or any handler, without a socket. */
@NullMarked
package dev.dewar.testing;

import org.jspecify.annotations.NullMarked;
