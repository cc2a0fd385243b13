package dev.dewar;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.internal.Exchange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** The way in: the mount, then the middleware, then the app itself. */
  Handler handler() {
    Handler handler = request -> Dispatch.answer(this, request);
    for (Middleware middleware : app.middleware) {
      handler = handler.with(middleware);
    }
    Handler inner = handler;
    return request -> {
      Request mounted = mount(request);
      return mounted == null ? new NotFound().toResponse(request) : Exchange.call(inner, mounted);
    };
  }

  /** Null if the request is outside APPLICATION_ROOT. */
  @Nullable Request mount(Request request) {
    // A container or a dispatcher may already have taken the prefix off, and it is never applied
    // twice.
    return request.scriptRoot().endsWith(settings.applicationRoot)
        ? request
        : request.under(settings.applicationRoot);
  }
}
