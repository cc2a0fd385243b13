package dev.dewar.jetty;

import dev.dewar.toolkit.server.ServerOptions;
import org.eclipse.jetty.ee10.servlet.ServletHolder;

/** Stands in the server's package, to put another servlet on the very server that Dewar uses. */
public final class SameSettings {
  private SameSettings() {}

  public static void serve(ServletHolder servlet, int port) {
    JettyServer.start(servlet, ServerOptions.DEFAULT.port(port)).join();
  }
}
