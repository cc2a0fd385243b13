/** Programs that measure Dewar. */
@NullMarked
package dev.dewar.benchmarks;

import org.jspecify.annotations.NullMarked;
