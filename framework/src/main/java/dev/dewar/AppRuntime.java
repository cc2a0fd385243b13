package dev.dewar;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.middleware.AccessLog;
import dev.dewar.toolkit.middleware.Gzip;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * All that an app works out once from its set-up, and then shares between threads without change.
 */
final class AppRuntime {
  final Dewar app;
  final Json json;
  final Settings settings;
  final SessionPolicy sessions;
  final Routes routes;
  final Templates templates;
  final List<TeardownHook> appTeardown;

  AppRuntime(Dewar app) {
    var problems = new Problems();
    this.app = app;
    json = app.json();
    settings = new Settings(app.config(), problems);
    sessions = new SessionPolicy(app.sessionStore, new SettingsReader(app.config(), problems));
    routes = new Routes(app, settings, problems);
    templates = new Templates(app, settings);
    appTeardown = new ArrayList<>(app.appTeardown);
    Collections.reverse(appTeardown);
    problems.report();
  }

  /**
   * The way in: the proxy and the prefix, the built-in middleware, the app's own, then the app
   * itself.
   */
  Handler handler() {
    var layers = new ArrayList<>(app.middleware);
    if (settings.healthPath != null) {
      layers.add(new Health(app, settings.healthPath, app.healthChecks));
    }
    if (settings.gzip) {
      layers.add(new Gzip());
    }
    Handler inside = request -> Dispatch.answer(this, request);
    for (Middleware layer : layers) {
      inside = inside.with(layer);
    }
    Handler outside = request -> new NotFound().toResponse(request);
    Handler placed =
        settings.accessLog
            ? settings.placement.dispatch(
                inside.with(new AccessLog()), outside.with(new AccessLog()))
            : settings.placement.dispatch(inside, outside);
    return request -> Exchange.call(placed, request);
  }
}
