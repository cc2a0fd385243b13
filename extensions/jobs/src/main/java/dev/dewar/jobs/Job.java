package dev.dewar.jobs;

import static dev.dewar.Web.currentApp;

import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import tools.jackson.databind.cfg.DateTimeFeature;

/**
 * One kind of job, from {@link Jobs#define}. Once set-up has ended, it is safe for several threads.
 */
public final class Job<P extends Record> {
  /**
   * What a job does. An exception is a failure, and leads to another try. It is called from many
   * threads at once.
   */
  @FunctionalInterface
  public interface Code<P> {
    /** Runs in a new app context, with no transaction of its own. */
    void run(P payload) throws Exception;
  }

  private static final Duration MAX_WAIT = Duration.ofHours(6);

  final String name;
  int retries = 5;
  private Duration firstWait = Duration.ofSeconds(10);
  private final Class<P> type;
  private final Code<P> code;

  Job(String name, Class<P> type, Code<P> code) {
    this.name = name;
    this.type = type;
    this.code = code;
  }

  /**
   * Sets how often to try again, and the first wait, which doubles each time up to six hours. By
   * default 5 and 10 seconds.
   */
  public Job<P> retries(int times, Duration firstWait) {
    if (times < 0 || firstWait.isNegative()) {
      throw new IllegalArgumentException("Neither the retries nor the wait can be negative.");
    }
    this.retries = times;
    this.firstWait = firstWait;
    return this;
  }

  /** Queues it to run now. Inside a transaction, that happens only if the transaction commits. */
  public void enqueue(P payload) {
    enqueue(payload, Instant.now());
  }

  /** Queues the job to run at that time, or as soon after as a worker is free. */
  public void enqueue(P payload, Instant time) {
    JobActivities.enqueue(
        currentApp(), name, payload, id -> Jobs.queue().add(name, id, json(payload), time));
  }

  /** With the standard settings and not the app's, which may change while a job waits. */
  static byte[] json(Record payload) {
    return Json.standard()
        .mapper()
        .writer()
        .with(DateTimeFeature.WRITE_DATES_WITH_ZONE_ID)
        .writeValueAsBytes(payload);
  }

  Duration waitAfter(int failures) {
    return Collections.min(
        List.of(MAX_WAIT, firstWait.multipliedBy(1L << Math.min(failures - 1, 30))));
  }

  void run(Dewar app, String id, byte[] payload) throws Exception {
    JobActivities.run(
        app, name, id, () -> code.run(Json.standard().mapper().readValue(payload, type)));
  }
}
