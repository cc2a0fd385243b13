package dev.dewar.internal.cli;

import dev.dewar.CommandException;
import dev.dewar.Signal;
import dev.dewar.internal.check.FindingsWatch;
import dev.dewar.internal.config.ConfigLayers;
import dev.dewar.internal.debug.Generation;
import dev.dewar.internal.debug.Reloader;
import dev.dewar.internal.lifecycle.Lifecycle;
import dev.dewar.internal.lifecycle.Shutdown;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.internal.resources.Closing;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerStartException;
import java.io.IOException;
import java.util.List;

/** Serves an app on the embedded server until the process is told to stop. */
final class Serving {
  private Serving() {}

  /** The arguments are those to give main again at a reload. */
  static void run(Lifecycle app, List<String> args) {
    ConfigLayers config = app.setup.config;
    if (!config.getBoolean("DEBUG")) {
      withoutReloading(app);
      return;
    }
    Generation generation = Generation.current();
    if (generation != null) {
      generation.serve(() -> startWatched(app));
      return;
    }
    Reloader reloader =
        config.getBoolean("RELOAD") ? Reloader.ofCaller(args, config.masking(), System.out) : null;
    if (reloader == null) {
      System.out.println(
          "Debug mode. Reloading is off"
              + (config.getBoolean("RELOAD")
                  ? ", since the app does not run from a folder of classes."
                  : "."));
      untilStopped(app, app.shutdown, listen(app, startWatched(app)), app);
      return;
    }
    // The reloader makes the app again, with classes that it can replace.
    app.close();
    Server server = listen(app, reloader);
    System.out.println("Debug mode. " + reloader.describe());
    reloader.start();
    // This app has had its stop. The one that the reloader has made gets the signal as it closes.
    untilStopped(app, new Shutdown(app.setup, new Signal<>()), server, reloader);
  }

  /** Starts the app, and prints what is wrong in its templates until it stops. */
  private static Handler startWatched(Lifecycle app) {
    Handler handler = app.start();
    app.resources.add(FindingsWatch.start(app.runtime(), System.out));
    return handler;
  }

  private static void withoutReloading(Lifecycle app) {
    untilStopped(app, app.shutdown, listen(app, app.start()), app);
  }

  private static Server listen(Lifecycle app, Handler handler) {
    try {
      return app.listen(handler);
    } catch (ServerStartException e) {
      throw new CommandException(
          e.getMessage()
              + (e.getCause() instanceof IOException
                  ? " Choose another address with 'run --host HOST --port PORT'."
                  : ""));
    }
  }

  static String frontPage(Lifecycle app, Server server) {
    String root = app.setup.config.getString("APPLICATION_ROOT", "").strip();
    return server.url() + Percent.PATH.encode(UrlPath.prefix(root)) + "/";
  }

  private static void untilStopped(
      Lifecycle app, Shutdown deadline, Server server, AutoCloseable served) {
    Runnable closeAll =
        () -> {
          synchronized (server) {
            server.close();
            Closing.closeOrLog(served);
          }
        };
    Runnable stop = () -> deadline.run(closeAll);
    // The JVM ends when its hooks have, so the app is closed in the hook too.
    Runtime.getRuntime().addShutdownHook(new Thread(stop, "dewar-shutdown"));
    System.out.println(
        "Serving "
            + app.setup.anchor.getSimpleName()
            + " at "
            + frontPage(app, server)
            + " (press Ctrl+C to stop)");
    server.join();
    stop.run();
  }
}
