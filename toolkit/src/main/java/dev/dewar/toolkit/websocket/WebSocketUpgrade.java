package dev.dewar.toolkit.websocket;

import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.Headers;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Delivery;
import dev.dewar.toolkit.internal.MissingModule;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.bridge.ReceiverScope;
import dev.dewar.toolkit.internal.syntax.Hosts;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * The answer that turns a request into a WebSocket. Each option gives a changed copy. Immutable.
 *
 * <pre>{@code
 * return WebSocketUpgrade.of(socket -> socket.onText(socket::send)).toResponse(request);
 * }</pre>
 */
public final class WebSocketUpgrade {

  final WebSocket.Receiver<WebSocket> opened;
  final List<String> subprotocols;
  final int maxMessageSize;
  final Duration idleTimeout;
  final Duration pingInterval;
  private final List<String> origins;

  private WebSocketUpgrade(
      WebSocket.Receiver<WebSocket> opened,
      List<String> origins,
      List<String> subprotocols,
      int maxMessageSize,
      Duration idleTimeout,
      Duration pingInterval) {
    this.opened = opened;
    this.origins = origins;
    this.subprotocols = subprotocols;
    this.maxMessageSize = maxMessageSize;
    this.idleTimeout = idleTimeout;
    this.pingInterval = pingInterval;
  }

  /**
   * Makes an upgrade whose code is given the socket once it is open. It sets the receivers, and
   * returns.
   */
  public static WebSocketUpgrade of(WebSocket.Receiver<WebSocket> opened) {
    return new WebSocketUpgrade(
        opened, List.of(), List.of(), 64 * 1024, Duration.ZERO, Duration.ofSeconds(20));
  }

  /**
   * Lets in the pages of these origins too, such as {@code https://app.example.com}; or {@code *}
   * for all.
   */
  public WebSocketUpgrade origins(String... origins) {
    return new WebSocketUpgrade(
        opened,
        Stream.of(origins).map(Hosts::origin).toList(),
        subprotocols,
        maxMessageSize,
        idleTimeout,
        pingInterval);
  }

  /** Names the subprotocols that the app speaks. */
  public WebSocketUpgrade subprotocols(String... names) {
    return new WebSocketUpgrade(
        opened, origins, List.of(names), maxMessageSize, idleTimeout, pingInterval);
  }

  /**
   * Limits the size of a message. A larger message closes the socket with the code 1009. By default
   * 64 KiB.
   */
  public WebSocketUpgrade maxMessageSize(int bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException(
          "The size of a message must be at least 1, not " + bytes + ".");
    }
    return new WebSocketUpgrade(opened, origins, subprotocols, bytes, idleTimeout, pingInterval);
  }

  /** Closes a socket that carries no message for this long. By default zero, which is never. */
  public WebSocketUpgrade idleTimeout(Duration timeout) {
    return new WebSocketUpgrade(
        opened, origins, subprotocols, maxMessageSize, timeout, pingInterval);
  }

  /**
   * Pings a client that has been silent for this long, and drops one that leaves two pings
   * unanswered. By default 20 seconds; zero sends none.
   */
  public WebSocketUpgrade pingInterval(Duration interval) {
    if (interval.isNegative()) {
      throw new IllegalArgumentException("The time between pings cannot be " + interval + ".");
    }
    return new WebSocketUpgrade(
        opened, origins, subprotocols, maxMessageSize, idleTimeout, interval);
  }

  /**
   * Makes a 101. The socket opens if that is still the status when the server sends the response.
   *
   * @throws HttpException 426 if the request is no handshake, or 403 if it comes from another
   *     site's page
   */
  public Response toResponse(Request request) {

    Headers headers = request.headers();
    if (!request.method().equals("GET")
        || !headers.get("Upgrade", "").equalsIgnoreCase("websocket")
        || !Text.lower(String.join(",", headers.getList("Connection"))).contains("upgrade")
        || !headers.get("Sec-WebSocket-Version", "").equals("13")
        || !headers.get("Sec-WebSocket-Key", "").matches("[A-Za-z0-9+/]{21}[AQgw]==")) {
      throw HttpException.of(
              426,
              "This URL takes only WebSocket connections. A proxy must pass on the headers Upgrade"
                  + " and Connection.")
          .header("Upgrade", "websocket")
          .header("Sec-WebSocket-Version", "13");
    }
    // Browsers send their cookies with a handshake from any site, and always name that site.
    String origin = headers.get("Origin");
    if (origin != null && !allows(Text.lower(origin), request)) {
      throw new Forbidden("A page of " + Text.quote(origin) + " may not open this WebSocket.");
    }
    Delivery delivery = Delivery.of(request);
    if (delivery != null) {
      ReceiverScope scope =
          Objects.requireNonNullElse(request.attachment(ReceiverScope.class), Callable::call);
      delivery.upgradeWith(
          (container, servletRequest, servletResponse, connections) -> {
            if (container == null) {
              throw new IllegalStateException(
                  MissingModule.explain(
                      "The server has no Jakarta WebSocket. In a container, turn on its WebSocket"
                          + " module. On the embedded server:",
                      "org.eclipse.jetty.ee10.websocket",
                      "jetty-ee10-websocket-jakarta-server",
                      "12.1.15"));
            }
            // Only to answer 503 if there is no room. The socket takes its place when it opens.
            connections.admit().close();
            JakartaUpgrade.perform(
                container,
                servletRequest,
                servletResponse,
                new JakartaSocket(this, scope, request.toString(), connections),
                subprotocols);
          });
    }
    return Response.empty().status(101);
  }

  private boolean allows(String origin, Request request) {
    String host = Text.lower(request.host());
    // Behind a proxy that ends TLS, a page from HTTPS makes a request that looks plain.
    return origin.equals("https://" + host)
        || (origin.equals("http://" + host) && !request.isSecure())
        || origins.contains(origin)
        || origins.contains("*");
  }
}
