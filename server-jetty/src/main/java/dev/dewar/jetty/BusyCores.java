package dev.dewar.jetty;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/**
 * Says whether every core is busy, so that another thread could only take turns with those that
 * run. It is asked while requests are slow: if they are slow for want of a core, few threads serve
 * more of them, and leave the compiler its share.
 *
 * <p>The cores may be busy only thanks to the many threads, if requests wait on the network. Then
 * they fall idle at the first try with few, and each further try is put off twice as long.
 */
final class BusyCores {
  private static final long WINDOW_NANOS = 100_000_000;

  private static final double FULL = 0.9;

  /** Few threads need about a quarter less CPU for the same requests. */
  private static final double STILL_FULL = 0.7;

  private static final long LONGEST_PAUSE_NANOS = 60_000_000_000L;

  /** A server with fewer in a window has no crowd to hold back. */
  private static final int FEWEST_TASKS = 20;

  /** After so many windows, a try has proved right. */
  private static final int WINDOWS_OF_PROOF = 5;

  private final DoubleSupplier load;
  private final Executor pool;
  private final LongSupplier clock;
  private final AtomicBoolean looking = new AtomicBoolean();
  private volatile long windowStart;
  private volatile boolean allBusy;

  // Threads race to count these. A lost update only makes the counts a little low.
  private int tasks;
  private long stalledNanos;

  // For the one thread that is looking.
  private long pause = WINDOW_NANOS;
  private long pausedUntil;
  private int windowsBusy;

  /**
   * The load is the share of the cores that was used since it was last asked; negative if unknown.
   */
  BusyCores(DoubleSupplier load, Executor pool, LongSupplier clock) {
    this.load = load;
    this.pool = pool;
    this.clock = clock;
    windowStart = clock.getAsLong();
    pausedUntil = windowStart;
  }

  /** That of the container, if there is one. */
  static double machineLoad() {
    try {
      return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
          ? system.getCpuLoad()
          : -1;
    } catch (LinkageError noManagementModule) {
      return -1;
    }
  }

  boolean areAll() {
    return allBusy;
  }

  /** Notes a task that has ended while requests are slow. */
  void noteTask() {
    tasks++;
    if (clock.getAsLong() - windowStart >= WINDOW_NANOS && looking.compareAndSet(false, true)) {
      // Off the request's thread, since the first look loads JMX.
      try {
        pool.execute(this::look);
      } catch (RuntimeException | OutOfMemoryError noThread) {
        looking.set(false);
      }
    }
  }

  /**
   * Notes for how long a task kept a selector's other connections waiting, until it was relieved.
   */
  void noteStall(long nanos) {
    stalledNanos += nanos;
  }

  private void look() {
    try {
      long now = clock.getAsLong();
      boolean isCrowded = tasks >= FEWEST_TASKS && now - windowStart < 5 * WINDOW_NANOS;
      // Another process may fill the cores while most requests here only wait.
      boolean mostlyWait = stalledNanos > (now - windowStart) / 2;
      decide(isCrowded && !mostlyWait && load.getAsDouble() >= (allBusy ? STILL_FULL : FULL), now);
    } finally {
      tasks = 0;
      stalledNanos = 0;
      windowStart = clock.getAsLong();
      looking.set(false);
    }
  }

  private void decide(boolean isFull, long now) {
    if (allBusy && !isFull) {
      pause =
          windowsBusy >= WINDOWS_OF_PROOF ? WINDOW_NANOS : Math.min(2 * pause, LONGEST_PAUSE_NANOS);
      pausedUntil = now + pause;
    }
    windowsBusy = allBusy && isFull ? windowsBusy + 1 : 0;
    allBusy = isFull && now - pausedUntil >= 0;
  }
}
