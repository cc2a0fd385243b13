package dev.dewar.internal.dispatch;

import dev.dewar.RootSegment;
import dev.dewar.internal.SegmentedRoot;
import dev.dewar.internal.config.FrameworkSettings;
import dev.dewar.internal.context.AppRuntime;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.middleware.AccessLog;
import dev.dewar.toolkit.middleware.Gzip;
import java.util.ArrayList;

/**
 * The way in: the proxy and the prefix, the built-in middleware, the app's own, then the app
 * itself.
 */
public final class Pipeline {
  private Pipeline() {}

  public static Handler of(AppRuntime runtime) {
    FrameworkSettings settings = runtime.settings;
    var layers = new ArrayList<>(runtime.app.middleware);
    RootSegment segments = runtime.app.rootSegment;
    if (segments != null) {
      layers.add(next -> request -> next.handle(SegmentedRoot.take(segments, request)));
    }
    if (settings.healthPath != null) {
      layers.add(new HealthEndpoint(runtime, settings.healthPath));
    }
    if (settings.gzip) {
      layers.add(new Gzip());
    }
    Handler inside = request -> Dispatch.answer(runtime, request);
    for (Middleware layer : layers) {
      inside = inside.with(layer);
    }
    Handler outside = request -> new NotFound().toResponse(request);
    if (settings.debug) {
      Logs.listen(RequestActivities::logged);
    }
    Handler placed = settings.root.dispatch(shown(inside, runtime), shown(outside, runtime));
    return request -> Exchange.call(placed, request);
  }

  private static Handler shown(Handler handler, AppRuntime runtime) {
    Handler logged = runtime.settings.accessLog ? handler.with(new AccessLog()) : handler;
    Handler watched = logged.with(new RequestActivities(runtime));
    return runtime.settings.requestIds ? watched.with(new RequestIds()) : watched;
  }
}
