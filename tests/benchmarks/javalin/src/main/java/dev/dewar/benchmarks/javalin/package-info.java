/** The app on Javalin. */
@NullMarked
package dev.dewar.benchmarks.javalin;

import org.jspecify.annotations.NullMarked;
