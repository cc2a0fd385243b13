package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.memory.Bodies;
import dev.dewar.toolkit.internal.memory.Heap;
import java.time.Duration;

/**
 * The memory that one request's body may take, out of what all bodies share. It is held until the
 * request ends. For one thread at a time.
 */
final class BodyAllowance {
  /** This much needs no asking: THREADS times it is small. */
  static final int FREE = 32 * 1024;

  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final boolean counted;
  private long forParsing;
  private long forSpool;

  BodyAllowance(boolean counted) {
    this.counted = counted;
  }

  /** Like {@link #hold}, and refuses with a 413 what this heap could never hold. */
  void need(long bytes) {
    if (counted && bytes > Heap.SIZE / 4 * 3) {
      throw new RequestEntityTooLarge(
          "Reading the body would take about "
              + (bytes >> 20)
              + " MiB, which is more than this server's memory allows.");
    }
    hold(bytes);
  }

  /**
   * Raises the allowance to this much. It waits for other requests, and then refuses with a 503.
   */
  void hold(long bytes) {
    long share = Math.min(bytes, Bodies.LARGEST_SHARE);
    if (!counted || share <= Math.max(FREE, forParsing)) {
      return;
    }
    // Two requests that each kept a part while they waited for more would wait for each other.
    release();
    boolean small = share <= Heap.BODIES - Bodies.LARGEST_SHARE;
    if (!(small && Bodies.ROOM.tryTake(share)) && !Bodies.ROOM.take(share, PATIENCE)) {
      throw new ServiceUnavailable(
          "The server is reading too many large requests. Try again soon.", Duration.ofSeconds(5));
    }
    forParsing = share;
  }

  /** Whether the body as it arrives may stay in memory, up to this size. It never waits. */
  boolean mayBuffer(long bytes) {
    if (!counted || bytes <= Math.max(FREE, forSpool)) {
      return true;
    }
    releaseBuffer();
    // Slow clients hold this for long, so they must leave room for parsing.
    if (Bodies.ROOM.isLow() || !Bodies.ROOM.tryTake(bytes)) {
      return false;
    }
    forSpool = bytes;
    return true;
  }

  void releaseBuffer() {
    if (forSpool > 0) {
      Bodies.ROOM.give(forSpool);
      forSpool = 0;
    }
  }

  void release() {
    releaseBuffer();
    if (forParsing > 0) {
      Bodies.ROOM.give(forParsing);
      forParsing = 0;
    }
  }
}
