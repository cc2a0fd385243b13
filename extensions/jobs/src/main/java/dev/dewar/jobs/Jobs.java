package dev.dewar.jobs;

import static dev.dewar.Web.currentApp;
import static dev.dewar.database.Database.db;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Config;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Finding;
import dev.dewar.Key;
import dev.dewar.SetupException;
import dev.dewar.database.Database;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Runs work outside a request, each job in a new app context. A job runs at least once: one whose
 * worker dies is run again, so write it to bear that. Install {@link Database} first, and define
 * the jobs during set-up. From then on it is safe for several threads.
 *
 * <pre>{@code
 * Job<Welcome> welcome = app.install(new Jobs()).define("welcome", Welcome.class, this::sendWelcome);
 * welcome.enqueue(new Welcome(user.id));
 * }</pre>
 */
public final class Jobs implements Extension {
  /** The payload of a job that a schedule starts. Immutable. */
  public record Tick(Instant time) {}

  private static final Key<JobQueue> QUEUE = Key.named("jobs");

  final Map<String, Job<?>> jobs = new ConcurrentHashMap<>();
  final Map<String, Timetable> schedules = new ConcurrentHashMap<>();

  /** Makes the extension, for {@code app.install}. */
  public Jobs() {}

  @Override
  public void initApp(Dewar app) {
    Config config =
        app.config()
            .setDefault("JOBS_THREADS", 4)
            .setDefault("JOBS_POLL_INTERVAL", "1s")
            .setDefault("JOBS_HEARTBEAT", "15s");
    app.extension(Database.class).addMigrations(app, "jobs", "dev/dewar/jobs/migration");
    var queue = new JobQueue(app, this);
    var worker = new Worker(app, this, queue);
    app.attributes().put(QUEUE, queue);
    app.onClose(worker);
    QueueGauges.addTo(app);
    app.signals().stopping().connect(worker::beginStop);
    app.onStart(() -> warnOfAmbiguousSchedules(app));
    app.onStart(
        () -> {
          if (config.containsKey("JOBS_IN_WEB")
              ? config.getBoolean("JOBS_IN_WEB")
              : !config.getBoolean("TESTING")) {
            worker.start();
          }
        });
    app.checker(() -> findings(config));
    app.command("worker", "Runs jobs until it is stopped.", worker::runUntilStopped);
    app.command(
        "jobs failed",
        "Lists the jobs that have no tries left.",
        () ->
            failed()
                .forEach(
                    job ->
                        System.out.println(
                            job.id()
                                + "  "
                                + job.name()
                                + "  "
                                + job.failedAt()
                                + "  "
                                + job.error().replaceAll("\\p{Cntrl}", " "))));
    app.command(
        "jobs retry",
        "Queues all failed jobs again.",
        () ->
            System.out.println(
                "Jobs queued again: " + failed().stream().filter(job -> retry(job.id())).count()));
  }

  private static List<Finding> findings(Config config) {
    config.getInt("JOBS_THREADS");
    config.getDuration("JOBS_POLL_INTERVAL");
    config.getDuration("JOBS_HEARTBEAT");
    boolean needsAWorker = config.containsKey("JOBS_IN_WEB") && !config.getBoolean("JOBS_IN_WEB");
    boolean namesADatabase =
        config.containsKey("DATABASE_URL") || System.getenv("DATABASE_URL") != null;
    if (!needsAWorker || namesADatabase || config.getBoolean("TESTING")) {
      return List.of();
    }
    return List.of(
        new Finding(
            "Jobs",
            0,
            "JOBS_IN_WEB is off, but no worker can open the built-in database while the site has it"
                + " open, so no job would run. Leave JOBS_IN_WEB on, or set DATABASE_URL."));
  }

  /**
   * Defines a job. Its name and its payload's components are stored with each one that waits, so
   * keep them stable.
   */
  public <P extends Record> Job<P> define(String name, Class<P> payload, Job.Code<P> code) {
    var job = new Job<>(name, payload, code);
    if (!name.matches("[\\w.-]{1,80}") || jobs.putIfAbsent(name, job) != null) {
      throw new SetupException(
          "A job needs a name of its own, of letters, digits, '.', '-' and '_', unlike '"
              + name
              + "'.");
    }
    return job;
  }

  /**
   * Defines a job that runs on a schedule, once however many workers there are. {@code 0 8 * * 1-5}
   * is 8:00 on weekdays; a sixth field in front gives the second.
   *
   * @throws SetupException if the schedule is malformed, or never fires
   */
  public Job<Tick> cron(String name, String schedule, ZoneId zone, Job.Code<Tick> code) {
    try {
      schedules.put(name, new Timetable(schedule, zone));
    } catch (IllegalArgumentException e) {
      throw new SetupException(
          "The schedule '"
              + schedule
              + "' of the job '"
              + name
              + "' cannot be used: "
              + e.getMessage());
    }
    return define(name, Tick.class, code);
  }

  private void warnOfAmbiguousSchedules(Dewar app) {
    schedules.forEach(
        (name, schedule) -> {
          String reading = schedule.ambiguity();
          if (reading != null) {
            app.logger()
                .warn(
                    "The schedule of the job '{}' names both a day of the month and a day of the"
                        + " week. {}",
                    name,
                    reading);
          }
        });
  }

  static JobQueue queue() {
    currentApp().extension(Jobs.class);
    return currentApp().attributes().require(QUEUE);
  }

  /** Returns the jobs that have no tries left, the latest first. */
  public List<FailedJob> failed() {
    return FailedJobs.all();
  }

  /** Queues a failed job again, with all its tries. False if no failed job has the id. */
  public boolean retry(String id) {
    return db().transaction(
            () -> {
              FailedJob job = FailedJobs.take(id);
              if (job != null) {
                // A new id, since the old one may not have left the queue yet.
                queue()
                    .add(
                        job.name(),
                        UUID.randomUUID().toString(),
                        job.payload().getBytes(UTF_8),
                        Instant.now());
              }
              return job != null;
            });
  }

  /** Forgets a failed job. False if no failed job has the id. */
  public boolean discard(String id) {
    return db().transaction(() -> FailedJobs.take(id) != null);
  }

  /**
   * Runs every job that waits, due or not, and those that they queue, on a test's thread. The first
   * to fail gets no second try: it is listed as failed, and its exception is thrown. Returns how
   * many ran.
   */
  public static int runAll(Dewar app) throws Exception {
    Context context = app.appContext();
    try (context) {
      return queue().runAll();
    }
  }
}
