package dev.dewar.toolkit.internal.memory;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * A number of bytes that work takes from and gives back. Work that needs more than all of them
 * takes all, and so runs alone. Safe for several threads.
 */
public final class Budget {
  // A semaphore counts in ints.
  private static final int UNIT = 1024;

  private final int capacity;
  private final Semaphore free;

  public Budget(long bytes) {
    capacity = (int) Math.min(Integer.MAX_VALUE, Math.max(1, bytes / UNIT));
    free = new Semaphore(capacity, true);
  }

  /** Takes the bytes if they are free now, ahead of those who wait. */
  public boolean tryTake(long bytes) {
    return free.tryAcquire(units(bytes));
  }

  /** Waits in line for the bytes. False if the time runs out, or the thread is interrupted. */
  public boolean take(long bytes, Duration patience) {
    try {
      // The first try also serves a thread that was interrupted before it came here.
      return (!free.hasQueuedThreads() && tryTake(bytes))
          || free.tryAcquire(units(bytes), patience.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Gives back what one call took. */
  public void give(long bytes) {
    free.release(units(bytes));
  }

  /** Whether less than a quarter is free. */
  public boolean isLow() {
    return free.availablePermits() < capacity / 4;
  }

  private int units(long bytes) {
    return (int) Math.min(capacity, (bytes + UNIT - 1) / UNIT);
  }
}
