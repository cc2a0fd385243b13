package dev.dewar.internal.dispatch;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.Activity;
import dev.dewar.ThrowingSupplier;
import dev.dewar.internal.context.AppRuntime;
import dev.dewar.internal.context.ContextState;
import dev.dewar.internal.context.RequestState;
import dev.dewar.internal.routing.CompiledRoute;
import dev.dewar.internal.views.ViewSource;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.logging.LogEntry;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Shows a request and its steps as activities, while anything watches. */
record RequestActivities(AppRuntime runtime) implements Middleware {
  private boolean isWatched() {
    return runtime.app.signals.activityStarted().hasReceivers();
  }

  @Override
  public Handler wrap(Handler next) {
    return request -> isWatched() ? watched(next, request) : next.handle(request);
  }

  private Response watched(Handler next, Request request) {
    var activity = new Activity("request", request.method());
    activity.details().put("request", request);
    return runtime.faces.run(
        activity,
        () -> {
          Response response = Exchange.call(next, request.toBuilder().attach(activity).build());
          activity.details().put("status", response.status());
          return response;
        });
  }

  /** Adds what only the dispatch knows. */
  void describe(ContextState context, RequestState state) {
    Activity activity = isWatched() ? state.request.attachment(Activity.class) : null;
    if (activity == null) {
      return;
    }
    if (state.rule != null) {
      activity.details().put("rule", state.rule.path());
      activity.details().put("endpoint", state.rule.endpoint());
    }
    if (context.error != null) {
      activity.details().put("error", context.error);
    }
  }

  /**
   * Says whether hooks and views are activities too. Outside debug mode they would only add cost.
   */
  boolean showsSteps() {
    return runtime.settings.debug && isWatched();
  }

  @Nullable Object hook(String when, Object hook, Callable<@Nullable Object> code)
      throws Exception {
    return step(new Activity("hook", when + ", " + runtime.app.siteOf(hook)), code);
  }

  @Nullable Object view(CompiledRoute route, Request request) throws Exception {
    ViewSource.Reflected method = route.setup().target.methodFor(request.method());
    return step(
        new Activity("view", method != null ? method.toString() : route.setup().site.toString()),
        () -> route.view().handle(request));
  }

  private @Nullable Object step(Activity activity, Callable<@Nullable Object> code)
      throws Exception {
    return runtime.faces.run(activity, () -> Optional.ofNullable(code.call())).orElse(null);
  }

  <T> T body(Request request, ThrowingSupplier<T, IOException> writing) throws IOException {
    return isWatched()
        ? runtime.faces.run(
            new Activity("body", requireNonNullElse(request.urlRule(), "")), writing)
        : writing.get();
  }

  /** In debug mode, a line of the log is an activity of the context in which it is written. */
  static void logged(LogEntry entry) {
    ContextState context = ContextState.find();
    if (context != null && new RequestActivities(context.runtime).showsSteps()) {
      var activity = new Activity("log", entry.message());
      activity.details().put("level", entry.level());
      if (entry.error() != null) {
        activity.details().put("error", entry.error());
      }
      context.runtime.faces.run(activity, () -> activity);
    }
  }
}
