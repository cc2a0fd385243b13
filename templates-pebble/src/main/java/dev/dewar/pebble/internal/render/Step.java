package dev.dewar.pebble.internal.render;

/** A compiled statement. */
@FunctionalInterface
interface Step {
  /** What a loop around a step is to do next. */
  enum Flow {
    NEXT,
    BREAK,
    CONTINUE
  }

  Flow run(Frame frame, Output out);
}
