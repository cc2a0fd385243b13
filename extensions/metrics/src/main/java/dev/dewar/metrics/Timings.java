package dev.dewar.metrics;

import dev.dewar.Activity;
import dev.dewar.Dewar;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Times an app's activities. No label comes from what a client sent, so the series stay few. */
final class Timings {
  private static final Duration[] BUCKETS =
      LongStream.of(1, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);
  private static final Duration[] LONG_BUCKETS =
      LongStream.of(10, 100, 1000, 5000, 30_000, 120_000, 600_000, 3_600_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);
  private static final Set<String> METHODS =
      Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

  /** These exist only in debug mode, for the toolbar. */
  private static final Set<String> UNTIMED = Set.of("hook", "view", "log");

  private static final int MAX_OTHER_SERIES = 1000;

  private record RequestSeries(String rule, String method, int status) {}

  private record Series(String kind, String name, boolean failed) {}

  private final MeterRegistry registry;
  private final Map<RequestSeries, Timer> requests = new ConcurrentHashMap<>();
  private final Map<Series, Timer> others = new ConcurrentHashMap<>();
  private final LongAdder active = new LongAdder();

  Timings(Dewar app, MeterRegistry registry) {
    this.registry = registry;
    app.gauge("http.server.requests.active", "Requests whose response is being made", active::sum);
  }

  void started(Activity activity) {
    long start = System.nanoTime();
    if (activity.kind().equals("request")) {
      active.increment();
      activity.onEnd(error -> requestEnded(activity, error, System.nanoTime() - start));
    } else if (!UNTIMED.contains(activity.kind())) {
      activity.onEnd(
          error ->
              timerOf(activity, error != null)
                  .record(System.nanoTime() - start, TimeUnit.NANOSECONDS));
    }
  }

  static String methodOf(Activity request) {
    return METHODS.contains(request.name()) ? request.name() : "_OTHER";
  }

  static int statusOf(Activity request) {
    return request.details().get("status") instanceof Integer status ? status : 500;
  }

  private void requestEnded(Activity request, @Nullable Throwable thrown, long nanos) {
    active.decrement();
    String rule = request.details().get("rule") instanceof String written ? written : "none";
    requests
        .computeIfAbsent(
            new RequestSeries(rule, methodOf(request), statusOf(request)), this::requestTimer)
        .record(nanos, TimeUnit.NANOSECONDS);
    Object error = request.details().getOrDefault("error", thrown);
    if (error != null) {
      Counter.builder("http.server.exceptions")
          .description("Exceptions that no error handler was registered for")
          .tags("rule", rule, "exception", error.getClass().getName())
          .register(registry)
          .increment();
    }
  }

  private Timer requestTimer(RequestSeries series) {
    return Timer.builder("http.server.requests")
        .description("The time until a request has its response")
        .tags(
            "rule", series.rule, "method", series.method, "status", Integer.toString(series.status))
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }

  private Timer timerOf(Activity activity, boolean failed) {
    var series =
        new Series(activity.kind(), activity.kind().equals("query") ? "" : activity.name(), failed);
    if (others.size() >= MAX_OTHER_SERIES && !others.containsKey(series)) {
      series = new Series("other", "other", failed);
    }
    return others.computeIfAbsent(series, this::timer);
  }

  private Timer timer(Series series) {
    Timer.Builder timer =
        switch (series.kind) {
          case "query" ->
              Timer.builder("db.queries")
                  .description("The time of each statement")
                  .serviceLevelObjectives(BUCKETS);
          // Prometheus has a label "job" of its own.
          case "job" ->
              Timer.builder("jobs.runs")
                  .description("The time of each try of a job")
                  .tag("name", series.name)
                  .serviceLevelObjectives(LONG_BUCKETS);
          case "mail" ->
              Timer.builder("mail.sends")
                  .description("The time to hand a mail to its server")
                  .serviceLevelObjectives(LONG_BUCKETS);
          default ->
              Timer.builder("activities")
                  .description("The time of other work, such as templates")
                  .tags("kind", series.kind, "name", series.name);
        };
    return timer.tag("outcome", series.failed ? "error" : "ok").register(registry);
  }
}
