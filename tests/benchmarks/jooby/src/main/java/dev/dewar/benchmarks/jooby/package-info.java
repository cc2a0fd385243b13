/** The app on Jooby. */
@NullMarked
package dev.dewar.benchmarks.jooby;

import org.jspecify.annotations.NullMarked;
