package dev.dewar.toolkit.server;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.internal.MissingModule;
import java.util.ServiceLoader;

/**
 * A running embedded server. Safe for several threads.
 *
 * <pre>{@code
 * try (var server = Server.start(request -> Response.text("Hello"), ServerOptions.DEFAULT)) {
 *   server.join();
 * }
 * }</pre>
 */
public interface Server extends AutoCloseable {
  /**
   * Serves a handler on the embedded server that is on the class path.
   *
   * @throws ServerStartException if there is none, or it cannot listen at the address
   */
  static Server start(Handler handler, ServerOptions options) {
    return ServiceLoader.load(ServerProvider.class, Server.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new ServerStartException(
                    MissingModule.explain(
                        "No embedded server is on the class path.", "dewar-server-jetty"),
                    null))
        .start(handler, options);
  }

  /** Returns the port, which the system chose if 0 was asked for. */
  int port();

  /**
   * Returns where the server can be reached, with no final slash: {@code http://127.0.0.1:5000}.
   */
  String url();

  /** Waits until the server has stopped. */
  void join();

  /** Stops accepting, lets the requests in flight finish within a deadline, and stops. */
  @Override
  void close();
}
