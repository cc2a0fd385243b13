package dev.dewar.pebble.internal.values;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/** The numbers from the start up to, but not including, the stop. They take no memory. */
public final class Range extends AbstractList<Long> implements RandomAccess, Attributed {
  /** A copy takes some thirty bytes for each number. */
  static final int MAX_COPIED = 1_000_000;

  private final long start;
  private final long stop;
  private final long step;
  private final int size;

  public Range(long start, long stop, long step) {
    if (step == 0) {
      throw new IllegalArgumentException("A step cannot be zero.");
    }
    this.start = start;
    this.stop = stop;
    this.step = step;
    size = Sizes.require(-Math.floorDiv(Math.subtractExact(start, stop), step), "The range");
  }

  @Override
  public Long get(int index) {
    return start + Objects.checkIndex(index, size) * step;
  }

  @Override
  public Object get(String name) {
    return switch (name) {
      case "start" -> start;
      case "stop" -> stop;
      case "step" -> step;
      case "size" -> size;
      case "empty" -> size == 0;
      default -> new Undefined(name);
    };
  }

  @Override
  public int size() {
    return size;
  }
}
