package dev.dewar.toolkit.http.internal;

import dev.dewar.toolkit.internal.logging.Logs;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on at most some threads of a larger pool. The others wait in line, so callers must
 * bound their number, such as one for each connection.
 */
final class Workers implements Executor {
  private final Executor pool;
  private final int limit;
  // The rest is guarded by this.
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private final Map<Thread, Long> busySince = new HashMap<>();
  private int running;

  Workers(Executor pool, int limit) {
    this.pool = pool;
    this.limit = limit;
  }

  @Override
  public void execute(Runnable task) {
    synchronized (this) {
      waiting.add(task);
      if (running >= limit) {
        return;
      }
      running++;
    }
    startWorker();
  }

  /**
   * For tasks that should never block, and have. Each gets two more threads beside it, so that
   * after a few calls any number of them hold up no other.
   */
  void workAroundBlocked(Duration patience, int mostThreads) {
    long more;
    synchronized (this) {
      long now = System.nanoTime();
      long blocked =
          busySince.values().stream().filter(since -> now - since > patience.toNanos()).count();
      long wanted = Math.min(mostThreads, limit + 2 * blocked);
      more = Math.max(0, Math.min(waiting.size(), wanted - running));
      running += (int) more;
    }
    for (long i = 0; i < more; i++) {
      startWorker();
    }
  }

  private void startWorker() {
    try {
      pool.execute(this::work);
    } catch (RejectedExecutionException | OutOfMemoryError noThread) {
      // What is left at a stop is the closing of connections, which must still happen.
      work();
    }
  }

  private void work() {
    for (Runnable task = next(); task != null; task = next()) {
      try {
        task.run();
      } catch (Throwable e) {
        Logs.of(Workers.class).error("A task of a stream or a WebSocket failed", e);
      }
    }
  }

  private synchronized @Nullable Runnable next() {
    Runnable task = waiting.poll();
    if (task == null) {
      running--;
      busySince.remove(Thread.currentThread());
    } else {
      busySince.put(Thread.currentThread(), System.nanoTime());
    }
    return task;
  }
}
