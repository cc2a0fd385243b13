/** Serves any toolkit handler on embedded Jetty. */
@NullMarked
package dev.dewar.jetty;

import org.jspecify.annotations.NullMarked;
