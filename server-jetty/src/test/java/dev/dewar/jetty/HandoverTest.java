package dev.dewar.jetty;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.util.thread.TryExecutor;
import org.eclipse.jetty.util.thread.strategy.AdaptiveExecutionStrategy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A strategy that was never started is idle, as one is while its thread runs a request. */
@Timeout(30)
class HandoverTest {
  private final BlockingQueue<Runnable> atOnce = new LinkedBlockingQueue<>();
  private final BlockingQueue<Runnable> later = new LinkedBlockingQueue<>();
  private final AtomicLong now = new AtomicLong();
  private volatile double load;
  private final Handover handover =
      new Handover(
          new TryExecutor() {
            @Override
            public boolean tryExecute(Runnable task) {
              return atOnce.add(task);
            }

            @Override
            public void execute(Runnable task) {
              later.add(task);
            }
          },
          new BusyCores(() -> load, Runnable::run, now::get));
  private final Runnable selector = new AdaptiveExecutionStrategy(() -> null, handover);

  @BeforeEach
  void start() throws Exception {
    handover.start();
  }

  @AfterEach
  void stop() throws Exception {
    handover.stop();
  }

  private void requests(int count, Duration each) {
    for (int i = 0; i < count; i++) {
      handover.took(each.toNanos());
    }
  }

  @Test
  void aSelectorThatStaysUnattendedAlwaysGetsAnotherThread() throws InterruptedException {
    for (int i = 0; i < 200; i++) {
      requests(200, Duration.ZERO);
      assertThat(handover.tryExecute(selector)).isTrue();
      assertThat(later.take()).isSameAs(selector);
    }
    assertThat(atOnce).isEmpty();
  }

  @Test
  void afterTwoRequestsThatBlockNoneIsWaitedFor() throws InterruptedException {
    for (int i = 0; i < 2; i++) {
      handover.tryExecute(selector);
      later.take();
    }
    handover.tryExecute(selector);
    assertThat(atOnce).containsExactly(selector);
  }

  @Test
  void requestsThatAreAllALittleSlowAreHandedOverUntilTheyAreQuickAgain()
      throws InterruptedException {
    requests(100, Duration.ofNanos(200_000));
    handover.tryExecute(selector);
    assertThat(atOnce).hasSize(1);
    requests(100, Duration.ofNanos(10_000));
    handover.tryExecute(selector);
    assertThat(later.take()).isSameAs(selector);
    assertThat(atOnce).hasSize(1);
  }

  @Test
  void quickRequestsOfWhichSomeWerePausedStayQuick() throws InterruptedException {
    for (int i = 0; i < 50; i++) {
      requests(9, Duration.ofNanos(30_000));
      requests(1, Duration.ofMillis(3));
    }

    handover.tryExecute(selector);

    assertThat(atOnce).isEmpty();
    assertThat(later.take()).isSameAs(selector);
  }

  @Test
  void anyOtherTaskIsNeverHeldBack() {
    Runnable task = () -> {};
    handover.tryExecute(task);
    assertThat(atOnce).containsExactly(task);
  }

  @Test
  void whenTheWatcherEndsJettysOwnHandOffTakesOver() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("dewar-handover")) {
        thread.interrupt();
        thread.join();
      }
    }

    handover.tryExecute(selector);

    assertThat(atOnce).containsExactly(selector);
  }

  private void slowRequestsOnFullCores() {
    load = 1;
    requests(100, Duration.ofNanos(200_000));
    now.addAndGet(100_000_000);
    requests(1, Duration.ofNanos(200_000));
  }

  @Test
  void onFullCoresSlowRequestsWakeNoThreadAtOnce() throws InterruptedException {
    slowRequestsOnFullCores();

    handover.tryExecute(selector);

    assertThat(atOnce).isEmpty();
    assertThat(later.take()).isSameAs(selector);
  }

  @Test
  void onFullCoresAThreadThatNeverPausesIsStillRelieved() {
    slowRequestsOnFullCores();

    handover.tryExecute(selector);
    while (later.isEmpty() && !Thread.currentThread().isInterrupted()) {
      Thread.onSpinWait();
    }

    assertThat(later).containsExactly(selector);
  }
}
