package dev.dewar.jetty;

import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.server.Server;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.util.component.AbstractLifeCycle;
import org.eclipse.jetty.util.thread.Scheduler;

/** Short tasks that repeat while the server runs, whatever one of their runs throws. */
final class Chores extends AbstractLifeCycle {
  private final Scheduler scheduler;
  private final List<Chore> chores = new ArrayList<>();

  Chores(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Call it before the server starts. */
  void add(Duration pause, Runnable task) {
    chores.add(new Chore(pause, task));
  }

  @Override
  protected void doStart() {
    chores.forEach(Chore::schedule);
  }

  /** Starts again each chore that could not schedule its next run, for lack of memory. */
  void resume() {
    for (Chore chore : chores) {
      if (chore.lost) {
        chore.schedule();
      }
    }
  }

  private final class Chore implements Runnable {
    private final Duration pause;
    private final Runnable task;
    private volatile boolean lost;

    Chore(Duration pause, Runnable task) {
      this.pause = pause;
      this.task = task;
    }

    void schedule() {
      lost = false;
      try {
        scheduler.schedule(this, pause);
      } catch (OutOfMemoryError e) {
        lost = true;
      }
    }

    @Override
    public void run() {
      try {
        task.run();
      } catch (RuntimeException e) {
        Logs.of(Server.class).error("A regular task of the server failed", e);
      } finally {
        schedule();
      }
    }
  }
}
