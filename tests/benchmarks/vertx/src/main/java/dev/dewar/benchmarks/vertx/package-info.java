/** The app on Vert.x Web. */
@NullMarked
package dev.dewar.benchmarks.vertx;

import org.jspecify.annotations.NullMarked;
