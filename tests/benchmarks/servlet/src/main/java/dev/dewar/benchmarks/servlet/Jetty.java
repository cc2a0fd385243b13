package dev.dewar.benchmarks.servlet;

import dev.dewar.jetty.SameSettings;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.server.Server;

/**
 * Serves a servlet with Dewar's Jetty settings; or, with {@code -Dstock=true}, with Jetty's own.
 */
final class Jetty {
  private Jetty() {}

  static void serve(ServletHolder servlet, int port) throws Exception {
    if (Boolean.getBoolean("stock")) {
      var context = new ServletContextHandler();
      context.addServlet(servlet, "/*");
      var server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      server.setHandler(context);
      server.start();
    } else {
      SameSettings.serve(servlet, port);
    }
  }
}
