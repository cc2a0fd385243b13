package dev.dewar.jobs;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs db-scheduler's polling and its heartbeats. They catch every failure and log it, but when the
 * heap is full the logging fails too, and would end them for good. Here each keeps its thread, and
 * goes on when there is memory again.
 */
final class Loops extends ScheduledThreadPoolExecutor {
  private static final long PAUSE_NANOS = 50_000_000;

  Loops(int count, String name) {
    super(
        count,
        task -> {
          var thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        });
  }

  /** The task is a loop of its own, which returns when the worker stops. */
  @Override
  public Future<?> submit(Runnable loop) {
    return scheduleWithFixedDelay(loop, 0, PAUSE_NANOS, TimeUnit.NANOSECONDS);
  }

  @Override
  public ScheduledFuture<?> scheduleWithFixedDelay(
      Runnable task, long first, long delay, TimeUnit unit) {
    return schedule(() -> repeat(task, unit.toNanos(delay)), first, unit);
  }

  private void repeat(Runnable task, long delayNanos) {
    while (!isShutdown()) {
      try {
        task.run();
      } catch (OutOfMemoryError e) {
        // The next round may find memory.
      }
      long end = System.nanoTime() + delayNanos;
      while (!isShutdown() && end - System.nanoTime() > 0) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }
}
