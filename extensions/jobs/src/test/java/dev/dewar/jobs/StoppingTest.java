package dev.dewar.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.database.Database;
import dev.dewar.jobs.JobsContract.Note;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One app stops while its job runs, and another looks at what is left. */
@Timeout(60)
class StoppingTest {
  @TempDir Path folder;
  private final Semaphore started = new Semaphore(0);
  private final Semaphore mayEnd = new Semaphore(0);
  private final List<String> ranLater = new ArrayList<>();

  private Dewar newApp(Jobs jobs) {
    var app = new Dewar(getClass());
    app.config()
        .put("INSTANCE_PATH", folder)
        .put("JOBS_THREADS", 1)
        .put("JOBS_POLL_INTERVAL", "20ms")
        .put("STOP_TIMEOUT", "500ms");
    app.install(new Database());
    app.install(jobs);
    return app;
  }

  private void stopDuringTheFirstOfTwo(Callable<?> work) throws Exception {
    var jobs = new Jobs();
    Job<Note> job =
        jobs.define(
                "work",
                Note.class,
                payload -> {
                  started.release();
                  work.call();
                })
            .retries(0, Duration.ofHours(1));
    try (Dewar app = newApp(jobs)) {
      app.signals().stopping().connect(deadline -> mayEnd.release());
      app.start();
      app.runInContext(() -> job.enqueue(new Note("first")));
      started.acquire();
      app.runInContext(() -> job.enqueue(new Note("second")));
    }
  }

  private List<String> whatIsLeft() throws Exception {
    var jobs = new Jobs();
    jobs.define("work", Note.class, note -> ranLater.add(note.text()));
    try (Dewar app = newApp(jobs)) {
      app.config().put("JOBS_IN_WEB", false);
      Jobs.runAll(app);
      app.runInContext(() -> assertThat(jobs.failed()).isEmpty());
    }
    return ranLater;
  }

  @Test
  void aJobThatEndsInTimeIsDoneAndNoOtherStarts() throws Exception {
    stopDuringTheFirstOfTwo(() -> mayEnd.tryAcquire(1, TimeUnit.HOURS));

    assertThat(started.availablePermits()).isZero();
    assertThat(whatIsLeft()).containsExactly("second");
  }

  @Test
  void anInterruptedJobWithNoRetriesIsQueuedAgain() throws Exception {
    stopDuringTheFirstOfTwo(() -> new CountDownLatch(1).await(1, TimeUnit.HOURS));

    assertThat(whatIsLeft()).containsExactlyInAnyOrder("first", "second");
  }

  @Test
  void aJobThatIgnoresInterruptsHoldsUpNoStop() throws Exception {
    var never = new CompletableFuture<String>();

    stopDuringTheFirstOfTwo(never::join);

    assertThat(whatIsLeft()).containsExactlyInAnyOrder("first", "second");
    never.complete("");
  }
}
