package dev.dewar.internal.context;

import dev.dewar.TeardownHook;
import dev.dewar.internal.config.FrameworkSettings;
import dev.dewar.internal.config.SettingsReader;
import dev.dewar.internal.config.SetupErrors;
import dev.dewar.internal.routing.Routes;
import dev.dewar.internal.session.SessionPolicy;
import dev.dewar.internal.setup.AppSetup;
import dev.dewar.internal.templates.Templates;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.internal.bridge.ErrorWording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that an app works out once from its set-up, and then shares between threads without change.
 */
public final class AppRuntime {
  public final AppSetup app;
  public final Faces faces;
  public final Json json;
  public final FrameworkSettings settings;
  final SessionPolicy sessions;
  public final Routes routes;
  public final Templates templates;
  public final List<TeardownHook> appTeardown;
  final @Nullable ErrorWording errorWording;

  public AppRuntime(AppSetup app, Faces faces) {
    var problems = new SetupErrors();
    this.app = app;
    this.faces = faces;
    json = app.json;
    settings = new FrameworkSettings(app.config, problems);
    sessions = new SessionPolicy(app.sessionStore, new SettingsReader(app.config, problems));
    routes = new Routes(app, settings, problems, faces::route);
    templates = new Templates(app, settings);
    appTeardown = new ArrayList<>(app.appTeardown);
    Collections.reverse(appTeardown);
    errorWording =
        app.translator == null ? null : new TranslatedErrors(app.translator, app.logger());
    problems.report();
  }
}
