package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 504: a server behind this one did not answer in time. */
public class GatewayTimeout extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public GatewayTimeout() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public GatewayTimeout(@Nullable String description) {
    super(504, description, null);
  }
}
