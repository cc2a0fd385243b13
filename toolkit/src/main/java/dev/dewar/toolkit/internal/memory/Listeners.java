package dev.dewar.toolkit.internal.memory;

import java.util.concurrent.TimeUnit;

/** The room for open event streams and WebSockets. Safe for several threads. */
public final class Listeners {
  private static final Budget ROOM = new Budget(Heap.LISTENERS);
  private static final long CROWDED_NANOS = TimeUnit.SECONDS.toNanos(3);

  private static volatile long crowdedUntil = System.nanoTime();

  private Listeners() {}

  /** False if there is no room for one more of this size. */
  public static boolean tryAdd(long bytes) {
    if (ROOM.isLow()) {
      noteCrowding();
    }
    return ROOM.tryTake(bytes);
  }

  public static void remove(long bytes) {
    ROOM.give(bytes);
  }

  public static boolean isLow() {
    return ROOM.isLow();
  }

  /** Says that a newcomer found little room. */
  public static void noteCrowding() {
    crowdedUntil = System.nanoTime() + CROWDED_NANOS;
  }

  /** Whether streams should find out now if their clients are still there. */
  public static boolean isCrowded() {
    return System.nanoTime() - crowdedUntil < 0;
  }
}
