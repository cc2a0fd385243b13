package dev.dewar.pebble.internal.values;

/** Stops a template before a number in it fills the heap. */
public final class Sizes {
  /** The most characters or items that one operation makes. */
  public static final int MAX = 10_000_000;

  private Sizes() {}

  public static int require(long size, String what) {
    if (size > MAX) {
      throw new IllegalArgumentException(
          what + " is too large: " + size + ". The most is " + MAX + ".");
    }
    return (int) Math.max(0, size);
  }
}
