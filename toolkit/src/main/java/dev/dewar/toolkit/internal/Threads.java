package dev.dewar.toolkit.internal;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** A second thread that lives no longer than the request that starts it. */
public final class Threads {
  private Threads() {}

  /** The thread is virtual where Java has those. */
  public static void start(String name, Runnable task) {
    try {
      Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
    } catch (ReflectiveOperationException beforeJava21) {
      var thread = new Thread(task, name);
      thread.setDaemon(true);
      thread.start();
    }
  }

  /**
   * Waits through interrupts, and clears them: the task may be using what the caller is about to
   * give back.
   */
  public static void await(Future<?> task) {
    while (true) {
      try {
        task.get();
        return;
      } catch (ExecutionException e) {
        throw new IllegalStateException(e.getCause());
      } catch (InterruptedException e) {
        // Wait on.
      }
    }
  }
}
