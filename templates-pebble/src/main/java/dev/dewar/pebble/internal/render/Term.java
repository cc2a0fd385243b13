package dev.dewar.pebble.internal.render;

import org.jspecify.annotations.Nullable;

/** A compiled expression. */
@FunctionalInterface
interface Term {
  @Nullable Object evaluate(Frame frame);
}
