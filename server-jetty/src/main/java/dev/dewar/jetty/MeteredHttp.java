package dev.dewar.jetty;

import dev.dewar.toolkit.http.internal.Exchange;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;
import org.eclipse.jetty.http.HttpCompliance;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpParser;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.internal.HttpConnection;

/**
 * HTTP/1, which reports the memory that unfinished headers take. Headers that arrive in one piece,
 * as nearly all do, are not looked at.
 */
final class MeteredHttp extends HttpConnectionFactory {
  /** The objects that Jetty makes of one header line, however short it is. */
  static final int BYTES_PER_LINE = 128;

  private final WaitingClients waiting;

  MeteredHttp(HttpConfiguration settings, WaitingClients waiting) {
    super(settings);
    this.waiting = waiting;
  }

  @Override
  public Connection newConnection(Connector connector, EndPoint endPoint) {
    HttpConfiguration settings = getHttpConfiguration();
    var connection =
        new HttpConnection(settings, connector, endPoint) {
          /** Thousands of short lines take twenty times their size, so they are not all read. */
          @Override
          protected RequestHandler newRequestHandler() {
            return new RequestHandler() {
              private int lines;

              @Override
              public void startRequest(String method, String uri, HttpVersion version) {
                lines = 0;
                super.startRequest(method, uri, version);
              }

              @Override
              public void parsedHeader(HttpField line) {
                if (++lines > Exchange.MAX_HEADER_LINES) {
                  throw new HttpException.RuntimeException(431, Exchange.TOO_MANY_HEADER_LINES);
                }
                super.parsedHeader(line);
              }
            };
          }

          @Override
          protected HttpParser newHttpParser(HttpCompliance compliance) {
            // Only Jetty's own parser knows the handler.
            var handler = (HttpParser.RequestHandler) super.newHttpParser(compliance).getHandler();
            return new Parser(
                handler, settings, compliance, bytes -> waiting.of(this).headersArrived(bytes));
          }
        };
    connection.setTransferEncodingChunkMaxLength(getTransferEncodingChunkMaxLength());
    return configure(connection, connector, endPoint);
  }

  private static final class Parser extends HttpParser {
    private final LongConsumer unfinished;

    Parser(
        HttpParser.RequestHandler handler,
        HttpConfiguration settings,
        HttpCompliance compliance,
        LongConsumer unfinished) {
      super(handler, settings.getRequestHeaderSize(), compliance);
      setHeaderCacheSize(settings.getHeaderCacheSize());
      setHeaderCacheCaseSensitive(settings.isHeaderCacheCaseSensitive());
      this.unfinished = unfinished;
    }

    @Override
    public boolean parseNext(ByteBuffer buffer) {
      int start = buffer.position();
      int end = buffer.limit();
      boolean handle = super.parseNext(buffer);
      if (!handle && end > start && inHeaderState()) {
        // A builder of strings may have twice the room that it needs.
        long bytes = 2L * (end - start);
        ByteBuffer read = buffer.duplicate().limit(end);
        for (int i = start; i < end; i++) {
          bytes += read.get(i) == '\n' ? BYTES_PER_LINE : 0;
        }
        unfinished.accept(bytes);
      }
      return handle;
    }
  }
}
