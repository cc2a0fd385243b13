package dev.dewar.toolkit.websocket;

import dev.dewar.toolkit.internal.Logs;
import jakarta.websocket.CloseReason;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Hands a handshake to the container. It is loaded only then, since Jakarta WebSocket is optional.
 */
final class JakartaUpgrade {
  private JakartaUpgrade() {}

  static void perform(
      Object container,
      Object request,
      Object response,
      Supplier<JakartaSocket> socket,
      List<String> subprotocols)
      throws DeploymentException, IOException {
    var configurator =
        new ServerEndpointConfig.Configurator() {
          @Override
          public <T> T getEndpointInstance(Class<T> type) {
            return type.cast(new Events(socket.get()));
          }

          // Jetty's own logs a warning, with the client's text, if there is none in common.
          @Override
          public String getNegotiatedSubprotocol(List<String> supported, List<String> requested) {
            return requested.stream().filter(supported::contains).findFirst().orElse("");
          }

          @Override
          public boolean checkOrigin(String origin) {
            return true;
          }
        };
    ((ServerContainer) container)
        .upgradeHttpToWebSocket(
            request,
            response,
            ServerEndpointConfig.Builder.create(Events.class, "/")
                .configurator(configurator)
                .subprotocols(subprotocols)
                .build(),
            Map.of());
  }

  /** Public because containers refuse an endpoint that is not. */
  public static final class Events extends Endpoint {
    private final JakartaSocket socket;

    Events(JakartaSocket socket) {
      this.socket = socket;
    }

    @Override
    public void onOpen(Session session, EndpointConfig config) {
      socket.opened(session);
    }

    @Override
    public void onClose(Session session, CloseReason reason) {
      socket.closed(reason.getCloseCode().getCode());
    }

    @Override
    public void onError(Session session, Throwable error) {
      // Receivers never throw this far, so it is the client or the network, and onClose follows.
      Logs.of(WebSocket.class).debug("A WebSocket broke", error);
    }
  }
}
