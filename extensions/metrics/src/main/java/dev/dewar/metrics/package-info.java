/** Metrics and traces of an app. */
@NullMarked
package dev.dewar.metrics;

import org.jspecify.annotations.NullMarked;
