package dev.dewar.toolkit.http.internal;

import dev.dewar.toolkit.internal.Logs;
import java.util.ArrayDeque;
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
  // These two are guarded by this.
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private int running;

  Workers(Executor pool, int limit) {
    this.pool = pool;
    this.limit = limit;
  }

  @Override
  public void execute(Runnable task) {
    synchronized (this) {
      waiting.add(task);
      if (running == limit) {
        return;
      }
      running++;
    }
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
    }
    return task;
  }
}
