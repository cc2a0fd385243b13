package dev.dewar.toolbar;

import dev.dewar.Activity;
import dev.dewar.Debugging;
import dev.dewar.RouteInfo;
import dev.dewar.toolkit.http.Request;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Gathers the activities of one request, which may go on in a stream or on other threads. */
final class Recording {
  private static final int MAX_STEPS = 500;
  private static final int MAX_TEXT = 2000;
  private static final int MAX_STATEMENTS = 1000;
  private static final int REPEATED = 3;
  private static final Set<String> WITHOUT_ORIGIN = Set.of("hook", "view", "body");

  private record Statement(String sql, String origin) {}

  final long id;
  private final Debugging debugging;
  private final String request;
  private final LocalTime time = LocalTime.now(ZoneId.systemDefault());
  private final long start = System.nanoTime();
  private final List<Visit.Step> steps = new ArrayList<>();
  private final Map<Statement, Integer> statements = new LinkedHashMap<>();
  private final Deque<Activity> open = new ArrayDeque<>();
  private BinaryOperator<String> masking = (name, text) -> "";
  private String rule = "";
  private String endpoint = "";
  private int leftOut;
  private int queries;
  private double queryMillis;
  private int status;
  private double millis;

  Recording(long id, Request request, Debugging debugging) {
    this.id = id;
    this.debugging = debugging;
    this.request = request.method() + " " + request.target();
  }

  private double now() {
    return (System.nanoTime() - start) / 1e6;
  }

  synchronized void matched(@Nullable RouteInfo route) {
    if (route != null && rule.isEmpty()) {
      rule = route.rule().path();
      endpoint = route.rule().endpoint();
    }
  }

  synchronized void started(Activity activity) {
    String origin = WITHOUT_ORIGIN.contains(activity.kind()) ? "" : originOf(activity);
    int place = steps.size();
    var step =
        new Visit.Step(
            activity.kind(), cut(activity.name()), open.size(), now(), 0, origin, Map.of(), false);
    if (place < MAX_STEPS) {
      steps.add(step);
    } else {
      leftOut++;
    }
    open.push(activity);
    activity.onEnd(error -> ended(activity, step, place, error));
  }

  /** A template has no frames of its own, and is where a lazy relation is most often loaded. */
  private String originOf(Activity activity) {
    String line =
        debugging
            .caller()
            .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    return open.stream()
        .filter(outer -> outer.kind().equals("template") && !activity.kind().equals("template"))
        .findFirst()
        .map(template -> line.isEmpty() ? template.name() : line + " (" + template.name() + ")")
        .orElse(line);
  }

  private synchronized void ended(
      Activity activity, Visit.Step step, int place, @Nullable Throwable error) {
    open.remove(activity);
    double took = now() - step.start();
    if (step.kind().equals("query")) {
      queries++;
      queryMillis += took;
      var statement = new Statement(step.name(), step.origin());
      if (statements.size() < MAX_STATEMENTS || statements.containsKey(statement)) {
        statements.merge(statement, 1, Integer::sum);
      }
    }
    if (place < MAX_STEPS) {
      Map<String, String> details = Details.of(activity, error);
      details.replaceAll((name, text) -> cut(text));
      steps.set(
          place,
          new Visit.Step(
              step.kind(),
              step.name(),
              step.depth(),
              step.start(),
              took,
              step.origin(),
              details,
              details.containsKey("error")));
    }
  }

  private static String cut(String text) {
    return text.length() <= MAX_TEXT ? text : text.substring(0, MAX_TEXT) + "…";
  }

  synchronized void answered(int status, BinaryOperator<String> masking) {
    this.status = status;
    this.masking = masking;
    millis = now();
  }

  synchronized Visit visit() {
    List<Visit.Repeat> repeats =
        statements.entrySet().stream()
            .filter(each -> each.getValue() >= REPEATED)
            .map(
                each ->
                    new Visit.Repeat(
                        masked(each.getKey().sql), each.getKey().origin, each.getValue()))
            .sorted(Comparator.comparing(Visit.Repeat::count).reversed())
            .toList();
    return new Visit(
        id,
        time.format(DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT)),
        masked(request),
        status,
        millis,
        rule,
        endpoint,
        steps.stream().map(this::masked).toList(),
        leftOut,
        queries,
        queryMillis,
        repeats);
  }

  private String masked(String text) {
    return masking.apply("", text);
  }

  private Visit.Step masked(Visit.Step step) {
    var details = new LinkedHashMap<>(step.details());
    details.replaceAll((name, text) -> masked(text));
    return new Visit.Step(
        step.kind(),
        masked(step.name()),
        step.depth(),
        step.start(),
        step.millis(),
        step.origin(),
        details,
        step.failed());
  }
}
