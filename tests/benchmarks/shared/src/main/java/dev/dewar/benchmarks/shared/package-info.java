/** The data that every app answers with. */
@NullMarked
package dev.dewar.benchmarks.shared;

import org.jspecify.annotations.NullMarked;
