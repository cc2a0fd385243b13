package dev.dewar.jetty;

import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.server.ServerOptions;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.alpn.server.ALPNServerConnectionFactory;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.http.UriCompliance.Violation;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.http2.server.HTTP2ServerConnectionFactory;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.jspecify.annotations.Nullable;

/** What a port speaks. A class of TLS or HTTP/2 is loaded only if it is used. */
final class Protocols {
  // Jetty refuses these because its own path rules could misread them. Dewar routes the raw path.
  private static final UriCompliance RAW_PATHS =
      UriCompliance.DEFAULT.with(
          "DEWAR",
          Violation.AMBIGUOUS_PATH_SEPARATOR,
          Violation.AMBIGUOUS_PATH_ENCODING,
          Violation.AMBIGUOUS_EMPTY_SEGMENT,
          Violation.SUSPICIOUS_PATH_CHARACTERS,
          Violation.ILLEGAL_PATH_CHARACTERS);

  private Protocols() {}

  /** The first is the one that a new connection starts with. */
  static ConnectionFactory[] of(
      ServerOptions options, WaitingClients waiting, @Nullable Certificates certificates) {
    var http = new HttpConfiguration();
    http.setUriCompliance(RAW_PATHS);
    http.setSendServerVersion(false);
    // An upload takes a quarter of the reads that Jetty's 8 KiB would need.
    http.setInputBufferSize(32 * 1024);
    // A cache of headers for each connection takes memory, and is slower than reading them anew.
    http.setHeaderCacheSize(0);
    // Otherwise Jetty swaps a header's value for a cached one that differs in case.
    http.setHeaderCacheCaseSensitive(true);
    http.setRequestHeaderSize(options.maxHeaderSize());
    // A redirect may repeat the longest URL, encoded again.
    http.setMaxResponseHeaderSize(Math.max(64 * 1024, 4 * options.maxHeaderSize()));

    var factories = new ArrayList<ConnectionFactory>(List.of(http1(http, waiting)));
    if (options.http2()) {
      var http2 =
          certificates == null
              ? new HTTP2CServerConnectionFactory(http)
              : new HTTP2ServerConnectionFactory(http);
      // Browsers then open WebSockets with the GET of HTTP/1.1, which routes like any other.
      http2.setConnectProtocolEnabled(false);
      factories.add(http2);
    }
    if (certificates != null) {
      // Which hosts are the site's is for the app to say, and not for the certificate.
      http.addCustomizer(new SecureRequestCustomizer(false));
      if (options.http2()) {
        var negotiation = new ALPNServerConnectionFactory("h2", "http/1.1");
        negotiation.setDefaultProtocol("http/1.1");
        factories.add(0, negotiation);
      }
      factories.add(
          0, new SslConnectionFactory(certificates.keys(), factories.get(0).getProtocol()));
    }
    return factories.toArray(ConnectionFactory[]::new);
  }

  private static ConnectionFactory http1(HttpConfiguration settings, WaitingClients waiting) {
    String hidden = "org.eclipse.jetty.server.internal";
    if (HttpConfiguration.class.getModule().isExported(hidden, Protocols.class.getModule())) {
      return new MeteredHttp(settings, waiting);
    }
    Logs.of(Protocols.class)
        .warn(
            "Unfinished headers do not count towards the memory budget. Start Java with"
                + " --add-exports=org.eclipse.jetty.server/{}=dev.dewar.jetty",
            hidden);
    return new HttpConnectionFactory(settings);
  }
}
