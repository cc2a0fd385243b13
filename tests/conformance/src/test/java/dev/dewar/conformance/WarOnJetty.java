package dev.dewar.conformance;

import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.http.UriCompliance.Violation;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/**
 * Deploys a WAR on loopback, with the settings that the manual gives. The arguments are those of
 * {@link WarOnTomcat}.
 */
public final class WarOnJetty {
  private WarOnJetty() {}

  public static void main(String[] args) throws Exception {
    var http = new HttpConfiguration();
    http.setUriCompliance(
        UriCompliance.DEFAULT.with(
            "RAW",
            Violation.AMBIGUOUS_PATH_SEPARATOR,
            Violation.AMBIGUOUS_PATH_ENCODING,
            Violation.AMBIGUOUS_EMPTY_SEGMENT));
    var server = new Server();
    var connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setHost("127.0.0.1");
    connector.setPort(Integer.parseInt(args[1]));
    server.addConnector(connector);
    var context = new WebAppContext(args[0], args.length > 2 ? args[2] : "/");
    context.getServletHandler().setDecodeAmbiguousURIs(true);
    context.setAllowNullPathInContext(true);
    context.setThrowUnavailableOnStartupException(true);
    server.setHandler(context);
    server.setStopAtShutdown(true);
    server.start();
    System.out.println("Serving at http://127.0.0.1:" + connector.getLocalPort());
    server.join();
  }
}
