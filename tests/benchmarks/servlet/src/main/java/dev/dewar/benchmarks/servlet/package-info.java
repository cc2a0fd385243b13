/** The app as one servlet, with no framework. */
@NullMarked
package dev.dewar.benchmarks.servlet;

import org.jspecify.annotations.NullMarked;
