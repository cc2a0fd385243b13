package dev.dewar.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.Activity;
import dev.dewar.Command;
import dev.dewar.Dewar;
import dev.dewar.ThrowingSupplier;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.slf4j.MDC;

/**
 * Shows queueing and running as activities. What one carries to the other rides in the job's id,
 * after a question mark, so that the queue's table and the payload stay as every release reads
 * them.
 */
final class JobActivities {
  private static final int MAX_ID = 200;
  private static final String REQUEST_ID = "request_id";
  private static final Pattern PLAIN = Pattern.compile("[\\w.:-]+=[\\w.:-]+");

  private JobActivities() {}

  /** Gives the queue a new id to store the job under. */
  static void enqueue(Dewar app, String name, Record payload, Consumer<String> queue) {
    var activity = new Activity("enqueue", name);
    activity.details().put("payload", payload);
    activity.run(
        app,
        () -> {
          String request = MDC.get(REQUEST_ID);
          if (request != null) {
            activity.carried().put(REQUEST_ID, request);
          }
          queue.accept(idCarrying(activity.carried()));
          return activity;
        });
  }

  private static String idCarrying(Map<String, String> values) {
    var id = new StringBuilder(UUID.randomUUID().toString());
    for (Map.Entry<String, String> value : values.entrySet()) {
      String pair = value.getKey() + "=" + value.getValue();
      if (PLAIN.matcher(pair).matches() && id.length() + pair.length() < MAX_ID) {
        id.append('?').append(pair);
      }
    }
    return id.toString();
  }

  static String withoutCarried(String id) {
    return id.split("\\?", 2)[0];
  }

  private static Map<String, String> carriedBy(String id) {
    var values = new LinkedHashMap<String, String>();
    PLAIN
        .matcher(id)
        .results()
        .map(pair -> pair.group().split("=", 2))
        .forEach(pair -> values.put(pair[0], pair[1]));
    return values;
  }

  /** The log's lines name the job, and the request that queued it, while the work runs. */
  static <T, E extends Exception> T logging(String name, String id, ThrowingSupplier<T, E> work)
      throws E {
    Map<String, String> before = MDC.getCopyOfContextMap();
    String request = carriedBy(id).get(REQUEST_ID);
    if (request != null) {
      MDC.put(REQUEST_ID, request);
      MDC.put("job", name);
    }
    try {
      return work.get();
    } finally {
      MDC.setContextMap(requireNonNullElse(before, Map.of()));
    }
  }

  static void run(Dewar app, String name, String id, Command code) throws Exception {
    var activity = new Activity("job", name);
    activity.carried().putAll(carriedBy(id));
    activity.run(
        app,
        () -> {
          app.runInContext(code);
          return activity;
        });
  }
}
