package dev.dewar.jetty;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.internal.Closing;
import dev.dewar.toolkit.internal.Hosts;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerOptions;
import dev.dewar.toolkit.server.ServerStartException;
import dev.dewar.toolkit.servlet.DewarServlet;
import java.io.IOException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.http.UriCompliance.Violation;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;

/** Jetty, set up to hand every sound URL to the servlet adapter as it was sent. */
final class JettyServer implements Server {
  private static final Duration STOP_DEADLINE = Duration.ofSeconds(30);
  // Jetty refuses these because its own path rules could misread them. Dewar routes the raw path.
  private static final UriCompliance RAW_PATHS =
      UriCompliance.DEFAULT.with(
          "DEWAR",
          Violation.AMBIGUOUS_PATH_SEPARATOR,
          Violation.AMBIGUOUS_PATH_ENCODING,
          Violation.AMBIGUOUS_EMPTY_SEGMENT,
          Violation.SUSPICIOUS_PATH_CHARACTERS,
          Violation.ILLEGAL_PATH_CHARACTERS);

  private final org.eclipse.jetty.server.Server jetty = new org.eclipse.jetty.server.Server();
  private final ServerConnector connector;

  private JettyServer(Handler handler, ServerOptions options) {
    var http = new HttpConfiguration();
    http.setUriCompliance(RAW_PATHS);
    http.setSendServerVersion(false);
    // Otherwise Jetty swaps a header's value for a cached one that differs in case.
    http.setHeaderCacheCaseSensitive(true);
    connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
    connector.setHost(options.host());
    connector.setPort(options.port());
    jetty.addConnector(connector);

    var context = new ServletContextHandler();
    context.getServletHandler().setDecodeAmbiguousURIs(true);
    context.addServlet(new ServletHolder(new DewarServlet(handler)), "/*");
    jetty.setHandler(new GracefulHandler(context));
    jetty.setStopTimeout(STOP_DEADLINE.toMillis());
  }

  static Server start(Handler handler, ServerOptions options) {
    var server = new JettyServer(handler, options);
    String address = Hosts.withPort(options.host(), options.port());
    try {
      // Bound first, so that a busy port starts no thread and logs nothing.
      server.connector.open();
    } catch (IOException e) {
      throw new ServerStartException("Cannot listen on " + address + ": " + reason(e) + ".", e);
    }
    try {
      server.jetty.start();
    } catch (Exception e) {
      server.close();
      throw new ServerStartException("The server on " + address + " failed to start: " + e, e);
    }
    return server;
  }

  private static String reason(Throwable error) {
    Throwable cause = requireNonNullElse(error.getCause(), error);
    return cause instanceof UnresolvedAddressException
        ? "there is no such host"
        : requireNonNullElse(cause.getMessage(), cause.toString());
  }

  @Override
  public int port() {
    return connector.getLocalPort();
  }

  @Override
  public String url() {
    return "http://" + Hosts.withPort(connector.getHost(), port());
  }

  @Override
  public void join() {
    try {
      jetty.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    Closing.closeOrLog(jetty::stop);
  }
}
