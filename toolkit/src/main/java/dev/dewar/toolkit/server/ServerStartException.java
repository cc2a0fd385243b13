package dev.dewar.toolkit.server;

import org.jspecify.annotations.Nullable;

/** The server could not start. The message is fit to show to whoever tried to start it. */
public final class ServerStartException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes the error. The cause is an {@code IOException} if the address is at fault. */
  public ServerStartException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
