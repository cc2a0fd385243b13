package dev.dewar.containers;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.http.UriCompliance.Violation;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ContextHandler;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;

/**
 * Jetty with the WARs in jetty.base/apps, for the script "serve". The arguments are an environment
 * such as ee11, a port and, optionally, "stock".
 */
public final class JettyLauncher {
  private record Deployed(long modified, ContextHandler context) {}

  private final ContextHandlerCollection contexts = new ContextHandlerCollection();
  private final Map<File, Deployed> deployed = new HashMap<>();
  private final String environment;
  private final boolean tuned;

  private JettyLauncher(String environment, boolean tuned) {
    this.environment = environment;
    this.tuned = tuned;
  }

  public static void main(String[] args) throws Exception {
    new JettyLauncher(args[0], args.length < 3).run(Integer.parseInt(args[1]));
  }

  private void run(int port) throws Exception {
    var http = new HttpConfiguration();
    if (tuned) {
      http.setUriCompliance(
          UriCompliance.DEFAULT.with(
              "RAW",
              Violation.AMBIGUOUS_PATH_SEPARATOR,
              Violation.AMBIGUOUS_PATH_ENCODING,
              Violation.AMBIGUOUS_EMPTY_SEGMENT));
    }
    var server = new Server();
    var connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setHost("127.0.0.1");
    connector.setPort(port);
    server.addConnector(connector);
    server.setHandler(contexts);
    server.setStopAtShutdown(true);
    server.start();
    File apps = Path.of(System.getProperty("jetty.base"), "apps").toFile();
    while (server.isRunning()) {
      for (File war : apps.listFiles((folder, name) -> name.endsWith(".war"))) {
        deployIfChanged(war);
      }
      Thread.sleep(200);
    }
  }

  private void deployIfChanged(File war) throws Exception {
    Deployed before = deployed.get(war);
    if (before != null && before.modified == war.lastModified()) {
      return;
    }
    if (before != null) {
      before.context.stop();
      contexts.removeHandler(before.context);
    }
    ContextHandler context = contextOf(war);
    deployed.put(war, new Deployed(war.lastModified(), context));
    contexts.addHandler(context);
    contexts.manage(context);
    context.start();
  }

  /** By name, since each environment has classes of its own. */
  private ContextHandler contextOf(File war) throws ReflectiveOperationException {
    String name = war.getName().replace(".war", "");
    ContextHandler context =
        Class.forName("org.eclipse.jetty." + environment + ".webapp.WebAppContext")
            .asSubclass(ContextHandler.class)
            .getConstructor(String.class, String.class)
            .newInstance(war.toString(), name.equals("ROOT") ? "/" : "/" + name);
    if (tuned) {
      context.setAllowNullPathInContext(true);
      Object servlets = context.getClass().getMethod("getServletHandler").invoke(context);
      servlets.getClass().getMethod("setDecodeAmbiguousURIs", boolean.class).invoke(servlets, true);
    }
    return context;
  }
}
