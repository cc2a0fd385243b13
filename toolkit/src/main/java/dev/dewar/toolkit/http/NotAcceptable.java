package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 406: nothing fits the Accept headers. */
public class NotAcceptable extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public NotAcceptable() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public NotAcceptable(@Nullable String description) {
    super(406, description, null);
  }
}
