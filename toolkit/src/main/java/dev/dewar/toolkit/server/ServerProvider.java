package dev.dewar.toolkit.server;

import dev.dewar.toolkit.http.Handler;

/** Starts one kind of embedded server. Found by {@link java.util.ServiceLoader}. */
public interface ServerProvider {
  Server start(Handler handler, ServerOptions options);
}
