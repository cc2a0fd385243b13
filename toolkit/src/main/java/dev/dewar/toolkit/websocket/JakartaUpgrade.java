package dev.dewar.toolkit.websocket;

import dev.dewar.toolkit.internal.logging.Logs;
import jakarta.websocket.CloseReason;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Extension;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands a handshake to the container. It is loaded only then, since Jakarta WebSocket is optional.
 */
final class JakartaUpgrade {
  private JakartaUpgrade() {}

  static void perform(
      Object container,
      Object request,
      Object response,
      JakartaSocket socket,
      List<String> subprotocols)
      throws DeploymentException, IOException {
    var server = (ServerContainer) container;
    if (TyrusUpgrade.isFor(server)) {
      TyrusUpgrade.perform(server, request, response, socket, subprotocols);
    } else {
      server.upgradeHttpToWebSocket(
          request, response, endpoint("/", session -> socket, () -> subprotocols), Map.of());
    }
  }

  static ServerEndpointConfig endpoint(
      String path, Function<Session, JakartaSocket> socket, Supplier<List<String>> subprotocols) {
    var configurator =
        new ServerEndpointConfig.Configurator() {
          @Override
          public <T> T getEndpointInstance(Class<T> type) {
            return type.cast(new Events(socket));
          }

          // Jetty's own logs a warning, with the client's text, if there is none in common.
          @Override
          public String getNegotiatedSubprotocol(List<String> supported, List<String> requested) {
            return requested.stream().filter(subprotocols.get()::contains).findFirst().orElse("");
          }

          // Compression would take a quarter of a megabyte outside the heap for each socket.
          @Override
          public List<Extension> getNegotiatedExtensions(
              List<Extension> installed, List<Extension> requested) {
            return List.of();
          }

          @Override
          public boolean checkOrigin(String origin) {
            return true;
          }
        };
    return ServerEndpointConfig.Builder.create(Events.class, path)
        .configurator(configurator)
        .subprotocols(subprotocols.get())
        .build();
  }

  /** Public because containers refuse an endpoint that is not. */
  public static final class Events extends Endpoint {
    private final Function<Session, JakartaSocket> finder;
    private volatile @Nullable JakartaSocket socket;

    Events(Function<Session, JakartaSocket> finder) {
      this.finder = finder;
    }

    @Override
    public void onOpen(Session session, EndpointConfig config) {
      JakartaSocket opened = finder.apply(session);
      socket = opened;
      opened.opened(session);
    }

    @Override
    public void onClose(Session session, CloseReason reason) {
      JakartaSocket opened = socket;
      if (opened != null) {
        opened.closed(reason.getCloseCode().getCode());
      }
    }

    @Override
    public void onError(Session session, Throwable error) {
      // Receivers never throw this far, so it is the client or the network, and onClose follows.
      Logs.of(WebSocket.class).debug("A WebSocket broke", error);
    }
  }
}
