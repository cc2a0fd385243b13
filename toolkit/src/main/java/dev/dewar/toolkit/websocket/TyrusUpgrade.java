package dev.dewar.toolkit.websocket;

import dev.dewar.toolkit.security.Secrets;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Hands a handshake to Tyrus, the WebSocket engine of Payara and GlassFish. It ignores the endpoint
 * that it is given, and looks for a registered one at that endpoint's path. So one is registered,
 * and a ticket in its path leads to the socket.
 */
final class TyrusUpgrade {
  private static final String TICKET = "ticket";
  private static final long TICKET_NANOS = Duration.ofMinutes(1).toNanos();

  /** Random, so that no route of the app is hidden by it. */
  private static final String PATH = "/" + Secrets.generate() + "/";

  private record Ticket(JakartaSocket socket, long issued) {}

  private static final Set<ServerContainer> REGISTERED =
      Collections.newSetFromMap(new WeakHashMap<>());
  private static final Map<String, Ticket> TICKETS = new ConcurrentHashMap<>();
  private static final ThreadLocal<@Nullable List<String>> SUBPROTOCOLS = new ThreadLocal<>();

  private TyrusUpgrade() {}

  static boolean isFor(ServerContainer container) {
    return container.getClass().getName().startsWith("org.glassfish.tyrus.");
  }

  static void perform(
      ServerContainer container,
      Object request,
      Object response,
      JakartaSocket socket,
      List<String> subprotocols)
      throws DeploymentException, IOException {
    register(container);
    // Those of clients that left in the middle of their handshakes.
    TICKETS.values().removeIf(old -> System.nanoTime() - old.issued > TICKET_NANOS);
    String ticket = Secrets.generate();
    TICKETS.put(ticket, new Ticket(socket, System.nanoTime()));
    SUBPROTOCOLS.set(subprotocols);
    try {
      container.upgradeHttpToWebSocket(
          request,
          response,
          ServerEndpointConfig.Builder.create(JakartaUpgrade.Events.class, PATH + ticket).build(),
          Map.of());
    } finally {
      SUBPROTOCOLS.remove();
    }
  }

  private static synchronized void register(ServerContainer container) throws DeploymentException {
    if (!REGISTERED.contains(container)) {
      container.addEndpoint(
          JakartaUpgrade.endpoint(
              PATH + "{" + TICKET + "}",
              TyrusUpgrade::redeem,
              () -> Objects.requireNonNullElse(SUBPROTOCOLS.get(), List.of())));
      REGISTERED.add(container);
    }
  }

  private static JakartaSocket redeem(Session session) {
    Ticket ticket = TICKETS.remove(session.getPathParameters().getOrDefault(TICKET, ""));
    return Objects.requireNonNull(ticket, "No view has let this socket in.").socket;
  }
}
