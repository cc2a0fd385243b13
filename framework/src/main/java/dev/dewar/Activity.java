package dev.dewar;

import dev.dewar.internal.context.ContextState;
import dev.dewar.internal.context.RequestState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One piece of an app's work, such as a request, a query or a job, which metrics, traces and the
 * toolbar can watch. Activities nest, and each begins and ends on one thread, for which it is.
 *
 * <pre>{@code
 * Rates rates = new Activity("http", "GET rates").run(app, client::rates);
 *
 * app.signals().activityStarted().connect(activity -> activity.onEnd(error -> count(activity)));
 * }</pre>
 */
public final class Activity {
  private final String kind;
  private final String name;
  private final Map<String, Object> details = new LinkedHashMap<>(8);
  private final List<Consumer<@Nullable Throwable>> endings = new ArrayList<>(2);
  private @Nullable Map<String, String> carried;

  /**
   * Describes work that is about to be done.
   *
   * @param kind a lower-case word that groups activities, such as "query"
   * @param name which one it is. Metrics have a series for each name of some kinds, so keep ids out
   */
  public Activity(String kind, String name) {
    this.kind = kind;
    this.name = name;
  }

  /** Says whether anything watches the app just now. If not, details need not be gathered. */
  public static boolean isWatched(Dewar app) {
    return app.signals().activityStarted().hasReceivers() || probed() != null;
  }

  private static @Nullable RequestState probed() {
    ContextState context = ContextState.find();
    RequestState request = context == null ? null : context.requestState;
    return request == null || request.probe == null ? null : request;
  }

  /** Returns the word that groups it with its like. */
  public String kind() {
    return kind;
  }

  /** Returns which one it is: a template's name, a job's name, a query's SQL. */
  public String name() {
    return name;
  }

  /** Returns more about it, by name. The work may add to the map until it ends. */
  public Map<String, Object> details() {
    return details;
  }

  /**
   * Returns the values that travel from an "enqueue" to its "job", such as a trace's id. They may
   * take 150 characters in all.
   */
  public Map<String, String> carried() {
    if (carried == null) {
      carried = new LinkedHashMap<>();
    }
    return carried;
  }

  /** Has code run at its end, with what the work threw or null. The last added runs first. */
  public void onEnd(Consumer<@Nullable Throwable> ending) {
    endings.add(ending);
  }

  /** Sends {@link Signals#activityStarted}, does the work, and ends. */
  public <T, E extends Exception> T run(Dewar app, ThrowingSupplier<T, E> work) throws E {
    RequestState probed = probed();
    if (probed != null) {
      probed.show(this);
    }
    Throwable error = null;
    try {
      app.signals().activityStarted().send(this);
      return work.get();
    } catch (Throwable e) {
      error = e;
      throw e;
    } finally {
      end(app, error);
    }
  }

  /** The work is done, so a fault of a watcher must not change its result. */
  private void end(Dewar app, @Nullable Throwable error) {
    while (!endings.isEmpty()) {
      try {
        endings.remove(endings.size() - 1).accept(error);
      } catch (RuntimeException e) {
        app.logger().error("A watcher failed at the end of a {}", kind, e);
      }
    }
  }
}
