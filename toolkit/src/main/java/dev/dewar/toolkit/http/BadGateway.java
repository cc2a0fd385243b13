package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 502: a server behind this one gave a bad answer. */
public class BadGateway extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public BadGateway() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public BadGateway(@Nullable String description) {
    super(502, description, null);
  }
}
