package dev.dewar.toolkit.websocket;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs tasks one at a time, with no thread of its own: whoever finds it idle runs all that come
 * meanwhile. Unlike a lock it never waits or nests, so two sockets that close each other cannot
 * deadlock.
 */
final class InTurn implements Executor {
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final AtomicInteger unfinished = new AtomicInteger();

  /** The task must not throw. */
  @Override
  public void execute(Runnable task) {
    tasks.add(task);
    if (unfinished.getAndIncrement() == 0) {
      do {
        tasks.remove().run();
      } while (unfinished.decrementAndGet() > 0);
    }
  }
}
