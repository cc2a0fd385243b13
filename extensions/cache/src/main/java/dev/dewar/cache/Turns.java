package dev.dewar.cache;

import dev.dewar.toolkit.http.ServiceUnavailable;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Lets one thread at a time load each key, among all instances. Other keys never wait. */
final class Turns {
  private static final long POLL_MILLIS = 25;

  private static final class Line {
    final ReentrantLock lock = new ReentrantLock();
    // Changed only inside the map's compute.
    int waiting;
  }

  private final Map<String, Line> lines = new ConcurrentHashMap<>();
  private final Store store;
  private final Duration patience;

  Turns(Store store, Duration patience) {
    this.store = store;
    this.patience = patience;
  }

  /**
   * Waits for the key's turn, and returns what ends it. The wait also ends when {@code isLoaded}
   * says so, and when patience runs out: a load that hangs must not take all others with it.
   */
  Runnable await(String key, BooleanSupplier isLoaded) {
    long deadline = System.nanoTime() + patience.toNanos();
    Line line = join(key);
    boolean locked = false;
    Runnable lease = null;
    try {
      locked = line.lock.tryLock(patience.toNanos(), TimeUnit.NANOSECONDS);
      while (locked && line.lock.getHoldCount() == 1 && !isLoaded.getAsBoolean()) {
        lease = store.lease(key, patience);
        if (lease != null || System.nanoTime() - deadline > 0) {
          break;
        }
        Thread.sleep(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ServiceUnavailable down) {
      // This instance's own threads still take turns.
    } catch (RuntimeException | Error e) {
      leave(key, line, locked, null);
      throw e;
    }
    boolean wasLocked = locked;
    Runnable leased = lease;
    return () -> leave(key, line, wasLocked, leased);
  }

  private Line join(String key) {
    return lines.compute(
        key,
        (name, known) -> {
          Line line = known != null ? known : new Line();
          line.waiting++;
          return line;
        });
  }

  private void leave(String key, Line line, boolean locked, @Nullable Runnable lease) {
    try {
      if (lease != null) {
        lease.run();
      }
    } finally {
      if (locked) {
        line.lock.unlock();
      }
      lines.compute(key, (name, known) -> --line.waiting == 0 ? null : line);
    }
  }
}
