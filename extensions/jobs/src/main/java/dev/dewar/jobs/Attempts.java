package dev.dewar.jobs;

import com.github.kagkarlsson.scheduler.exceptions.ExecutionException;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import dev.dewar.Dewar;
import dev.dewar.PermanentFailure;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one try of a job, and records how it went. */
final class Attempts {
  private static final long RETRY_MILLIS = 500;

  private final Dewar app;
  private volatile boolean interrupted;

  Attempts(Dewar app) {
    this.app = app;
  }

  /** From now on, whatever a job ends with is no outcome: it will be queued again. */
  void interruptAll() {
    interrupted = true;
  }

  CompletionHandler<byte[]> run(Job<?> job, Execution execution, byte[] payload) {
    return JobActivities.logging(
        job.name, execution.taskInstance.getId(), () -> runAndJudge(job, execution, payload));
  }

  private CompletionHandler<byte[]> runAndJudge(Job<?> job, Execution execution, byte[] payload) {
    Throwable failure = attempt(job, execution, payload);
    // A job may leave its thread marked, and the database would then refuse to record it.
    Thread.interrupted();
    if (interrupted) {
      return (done, queued) -> {};
    }
    if (failure == null) {
      return (done, queued) -> record(job, queued::remove);
    }
    int failures = execution.consecutiveFailures + 1;
    if (failures <= job.retries && !isPermanent(failure)) {
      Instant next = Instant.now().plus(job.waitAfter(failures));
      app.logger()
          .warn(
              "The job {} failed, and gets another try in {} s",
              job.name,
              job.waitAfter(failures).toSeconds(),
              failure);
      return (done, queued) -> {
        Instant now = done.getTimeDone();
        var failed = ExecutionComplete.failure(execution, now, now, failure);
        record(job, () -> queued.reschedule(failed, next));
      };
    }
    app.logger().error("The job {} failed, and has no tries left", job.name, failure);
    return (done, queued) -> {
      String id = JobActivities.withoutCarried(execution.taskInstance.getId());
      record(
          job, () -> Worker.inContext(app, () -> FailedJobs.add(id, job.name, payload, failure)));
      record(job, queued::remove);
    };
  }

  /** Null is a success. */
  private @Nullable Throwable attempt(Job<?> job, Execution execution, byte[] payload) {
    try {
      // A worker's death counts as a failure, but one is always forgiven.
      if (execution.consecutiveFailures > job.retries + 1) {
        return new IllegalStateException("Its worker died each time that it ran.");
      }
      job.run(app, execution.taskInstance.getId(), payload);
      return null;
    } catch (Throwable e) {
      return e;
    }
  }

  private static boolean isPermanent(Throwable failure) {
    // Causes can form a circle.
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(100)
        .anyMatch(PermanentFailure.class::isInstance);
  }

  /** Tries until the database is back, since a job whose end is not recorded runs again. */
  private void record(Job<?> job, Runnable change) {
    for (boolean first = true; ; first = false) {
      try {
        change.run();
        return;
      } catch (ExecutionException notOursAnyMore) {
        // After a first try, it was that one which went through.
        if (first) {
          throw notOursAnyMore;
        }
        return;
      } catch (RuntimeException e) {
        if (first) {
          app.logger()
              .warn("The end of the job {} waits for the database: {}", job.name, e.getMessage());
        }
        if (!pause()) {
          throw e;
        }
      }
    }
  }

  /** False if the worker's time is up. */
  private boolean pause() {
    try {
      Thread.sleep(RETRY_MILLIS);
      return !interrupted;
    } catch (InterruptedException e) {
      return false;
    }
  }
}
