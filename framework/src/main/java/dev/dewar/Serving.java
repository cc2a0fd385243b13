package dev.dewar;

import dev.dewar.toolkit.internal.Percent;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerStartException;
import java.io.IOException;
import java.io.PrintStream;

/** Serves an app on the embedded server until the process is told to stop. */
final class Serving {
  private Serving() {}

  /** Returns the exit status. */
  static int run(Dewar app, PrintStream out, PrintStream err) {
    Server server;
    try {
      server = app.serve();
    } catch (ServerStartException | SetupException | ConfigException e) {
      err.println(
          e.getMessage()
              + (e.getCause() instanceof IOException
                  ? " Choose another address with 'run --host HOST --port PORT'."
                  : ""));
      return 1;
    }
    // The JVM ends when its hooks have, so the app is closed in the hook too.
    var hook = new Thread(() -> stop(server, app), "dewar-shutdown");
    Runtime.getRuntime().addShutdownHook(hook);
    out.println(
        "Serving "
            + app.anchor.getSimpleName()
            + " at "
            + server.url()
            + Percent.PATH.encode(app.runtime().settings.applicationRoot)
            + "/ (press Ctrl+C to stop)");
    server.join();
    stop(server, app);
    return 0;
  }

  private static void stop(Server server, Dewar app) {
    synchronized (server) {
      server.close();
      app.close();
    }
  }
}
