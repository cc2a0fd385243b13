/** The app on Dewar. */
@NullMarked
package dev.dewar.benchmarks.dewar;

import org.jspecify.annotations.NullMarked;
