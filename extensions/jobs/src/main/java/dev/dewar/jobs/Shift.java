package dev.dewar.jobs;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerBuilder;
import com.github.kagkarlsson.scheduler.SchedulerName;
import dev.dewar.Dewar;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The threads of one worker, from its start to its stop. */
final class Shift {
  /** For an interrupted job to roll back. */
  private static final Duration LAST_MOMENT = Duration.ofMillis(300);

  final Attempts attempts;
  private final String name;
  private final int size;
  private final DataSource pool;
  private final Dewar app;
  private final ExecutorService threads;
  private @Nullable Scheduler scheduler;

  Shift(String name, int size, DataSource pool, Dewar app) {
    this.name = name;
    this.size = size;
    this.pool = pool;
    this.app = app;
    attempts = new Attempts(app);
    var count = new AtomicInteger();
    threads =
        Executors.newFixedThreadPool(
            size,
            task -> {
              var thread = new Thread(task, "dewar-job-" + count.incrementAndGet());
              // A job that ignores the stop must not keep the process alive.
              thread.setDaemon(true);
              return thread;
            });
  }

  void start(SchedulerBuilder settings) {
    scheduler =
        settings
            .schedulerName(new SchedulerName.Fixed(name))
            .threads(size)
            .executorService(threads)
            .dueExecutor(new Loops(1, "dewar-jobs-poll"))
            // One loop sends heartbeats, and one looks for workers that miss theirs.
            .housekeeperExecutor(new Loops(2, "dewar-jobs-heartbeat"))
            // It would wait twice this long. The deadline is kept here, by an interrupt.
            .shutdownMaxWait(Duration.ofDays(1))
            .build();
    scheduler.start();
  }

  /** Starts nothing new. At the deadline it interrupts what still runs, and queues that again. */
  void end(Instant deadline) {
    var stopping = new Thread(requireNonNull(scheduler)::stop, "dewar-jobs-drain");
    stopping.setDaemon(true);
    stopping.start();
    try {
      stopping.join(Math.max(1, Duration.between(Instant.now(), deadline).toMillis()));
      if (stopping.isAlive()) {
        attempts.interruptAll();
        threads.shutdownNow();
        threads.awaitTermination(LAST_MOMENT.toMillis(), TimeUnit.MILLISECONDS);
        giveBackJobs();
        // Each interrupt ends one of its waits, and its other threads stop after the last.
        for (int waits = 0; waits < 5 && stopping.isAlive(); waits++) {
          stopping.interrupt();
          stopping.join(50);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** db-scheduler can only give a job back as failed or as done, and these are neither. */
  private void giveBackJobs() {
    try (var connection = pool.getConnection();
        var statement =
            connection.prepareStatement(
                "update scheduled_tasks set picked = false, picked_by = null, last_heartbeat ="
                    + " null, version = version + 1 where picked_by = ?")) {
      statement.setString(1, name);
      int count = statement.executeUpdate();
      if (count > 0) {
        app.logger().warn("Jobs that did not finish in time, and are queued again: {}", count);
      }
    } catch (SQLException e) {
      app.logger().warn("Unfinished jobs wait for another worker to miss their heartbeats", e);
    }
  }
}
