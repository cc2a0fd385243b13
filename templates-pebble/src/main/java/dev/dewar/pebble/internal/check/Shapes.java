package dev.dewar.pebble.internal.check;

/** The commonest shapes. */
final class Shapes {
  static final Shape UNKNOWN = Shape.of(Object.class);
  static final Shape TEXT = Shape.of(String.class);
  static final Shape NUMBER = Shape.of(Long.class);

  private Shapes() {}
}
