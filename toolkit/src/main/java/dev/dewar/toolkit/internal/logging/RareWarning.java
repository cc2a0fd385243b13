package dev.dewar.toolkit.internal.logging;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** Keeps a warning about load from flooding the log. Safe for several threads. */
public final class RareWarning {
  private static final long PAUSE = Duration.ofSeconds(10).toNanos();

  private final AtomicLong last = new AtomicLong(System.nanoTime() - PAUSE);

  /** True at most once in ten seconds. */
  public boolean isDue() {
    long before = last.get();
    long now = System.nanoTime();
    return now - before >= PAUSE && last.compareAndSet(before, now);
  }
}
