package dev.dewar.toolbar;

import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.toolkit.http.Handler;

/**
 * Shows what each request did: its route, hooks, queries, templates, mail, jobs and log. It also
 * refreshes the browser on a save. It does nothing outside debug mode, or for a client on another
 * machine. Safe for several threads.
 *
 * <pre>{@code
 * app.install(new Toolbar());
 * }</pre>
 */
public final class Toolbar implements Extension {
  /** Makes the extension, for {@code app.install}. */
  public Toolbar() {}

  @Override
  public void initApp(Dewar app) {
    app.config().setDefault("TOOLBAR_ENABLED", true);
    // This runs at the start, when it is known whether debug mode is on.
    app.use(
        next ->
            app.config().getBoolean("DEBUG") && app.config().getBoolean("TOOLBAR_ENABLED")
                ? start(app, next)
                : next);
  }

  private static Handler start(Dewar app, Handler next) {
    if (Toolbar.class.getResource("/ch/qos/logback/classic/LoggerContext.class") != null) {
      LogbackLines.addTo(app);
    }
    return new Recorder(app, next);
  }
}
