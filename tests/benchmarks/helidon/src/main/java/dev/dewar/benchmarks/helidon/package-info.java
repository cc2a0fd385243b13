/** The app on Helidon SE. */
@NullMarked
package dev.dewar.benchmarks.helidon;

import org.jspecify.annotations.NullMarked;
