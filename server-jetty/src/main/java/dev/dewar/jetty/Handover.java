package dev.dewar.jetty;

import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.server.Server;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jetty.util.component.AbstractLifeCycle;
import org.eclipse.jetty.util.thread.TryExecutor;
import org.eclipse.jetty.util.thread.strategy.AdaptiveExecutionStrategy;

/**
 * Decides when a second thread takes over a selector, whose thread is about to run a request.
 *
 * <p>Jetty wakes one for every request, in case the request blocks, and that costs more than a
 * quick request does. So while requests are quick, the second thread is woken only for one that is
 * still running after a millisecond. While they are not, it is woken at once, as Jetty would,
 * unless the {@link BusyCores cores are all busy} anyway.
 */
final class Handover extends AbstractLifeCycle implements TryExecutor {
  private static final long PATIENCE_NANOS = 1_000_000;

  /** On busy cores, a thread that could run may wait this long for its turn. */
  private static final long CROWDED_PATIENCE_NANOS = 15_000_000;

  /**
   * A few times what it costs to wake a thread. Beyond it, waiting could lose more than it saves.
   */
  private static final long QUICK_NANOS = 100_000;

  /**
   * The most that a finished task counts for. On busy cores a few are paused for milliseconds, and
   * more so with more threads: counted in full, they would keep the second thread coming for good.
   */
  private static final long OUTLIER_NANOS = 250_000;

  private static final int WEIGHT = 32;

  private static final long ATTENDED = Long.MIN_VALUE;

  private final TryExecutor pool;
  private final BusyCores cores;

  /** When a selector's thread last left it, and which thread that was. */
  private static final class Absence {
    final AtomicLong since = new AtomicLong();
    volatile Thread thread = Thread.currentThread();
  }

  private final Map<AdaptiveExecutionStrategy, Absence> absences = new ConcurrentHashMap<>();

  private final Thread watcher = new Thread(this::watch, "dewar-handover");
  private volatile boolean watcherAsleep;

  /** False if the watcher has ended, for whatever reason. Jetty's own hand-off then does it all. */
  private volatile boolean watched;

  // Threads race to update it. A lost update only makes it the average of fewer requests.
  private volatile long averageNanos;

  Handover(TryExecutor pool, BusyCores cores) {
    this.pool = pool;
    this.cores = cores;
    watcher.setDaemon(true);
  }

  @Override
  public void execute(Runnable task) {
    pool.execute(task);
  }

  @Override
  public boolean tryExecute(Runnable task) {
    if ((averageNanos > QUICK_NANOS && !cores.areAll())
        || !watched
        || !(task instanceof AdaptiveExecutionStrategy selector)) {
      return pool.tryExecute(task);
    }
    Absence absence = absences.computeIfAbsent(selector, key -> new Absence());
    absence.thread = Thread.currentThread();
    absence.since.set(System.nanoTime());
    // The watcher may have had its last look in between.
    if (!watched && absence.since.getAndSet(ATTENDED) != ATTENDED) {
      return pool.tryExecute(task);
    }
    if (watcherAsleep) {
      LockSupport.unpark(watcher);
    }
    return true;
  }

  /** Notes how long a task ran. */
  void took(long nanos) {
    count(Math.min(nanos, OUTLIER_NANOS));
    if (averageNanos > QUICK_NANOS || cores.areAll()) {
      cores.noteTask();
    }
  }

  private void count(long nanos) {
    long average = averageNanos;
    averageNanos = average + (nanos - average) / WEIGHT;
  }

  private void watch() {
    try {
      watchWhileRunning();
    } finally {
      watched = false;
      relieve(0);
    }
  }

  private void watchWhileRunning() {
    while ((isStarting() || isRunning()) && !watcher.isInterrupted()) {
      // Set before looking, so that a thread that leaves after the look knows to wake this one.
      watcherAsleep = true;
      long wait = relieve(PATIENCE_NANOS);
      if (wait == Long.MAX_VALUE) {
        LockSupport.park(this);
      } else {
        watcherAsleep = false;
        LockSupport.parkNanos(this, wait);
      }
    }
  }

  /**
   * Sends a thread to each selector that has been left for this long. Returns when the next is due.
   */
  private long relieve(long patience) {
    long wait = Long.MAX_VALUE;
    for (var selector : absences.entrySet()) {
      Absence absence = selector.getValue();
      long since = absence.since.get();
      if (since == ATTENDED) {
        continue;
      }
      long away = System.nanoTime() - since;
      if (away < patience) {
        wait = Math.min(wait, patience - away);
      } else if (watched && away < CROWDED_PATIENCE_NANOS && mayWaitForACore(absence.thread)) {
        wait = Math.min(wait, patience);
      } else if (!absence.since.compareAndSet(since, ATTENDED)) {
        wait = 0;
      } else if (selector.getKey().isIdle()) {
        // Two of these in a row take the average past the limit.
        count(2 * PATIENCE_NANOS);
        cores.noteStall(away);
        send(selector.getKey());
      }
    }
    return wait;
  }

  /**
   * Java cannot tell that from a wait for a socket, but it can from a sleep or a wait for a pool.
   */
  private boolean mayWaitForACore(Thread thread) {
    Thread.State state = thread.getState();
    return cores.areAll() && (state == Thread.State.RUNNABLE || state == Thread.State.BLOCKED);
  }

  private void send(Runnable selector) {
    try {
      pool.execute(selector);
    } catch (RuntimeException | OutOfMemoryError e) {
      // The selector's own thread returns to it after its request. This one must go on watching.
      Logs.of(Server.class).warn("No thread could take over a selector", e);
    }
  }

  @Override
  protected void doStart() {
    watched = true;
    watcher.start();
  }

  @Override
  protected void doStop() throws InterruptedException {
    LockSupport.unpark(watcher);
    watcher.join();
  }
}
