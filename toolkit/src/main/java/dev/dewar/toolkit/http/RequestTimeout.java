package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 408: the client took too long to send. */
public class RequestTimeout extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public RequestTimeout() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public RequestTimeout(@Nullable String description) {
    super(408, description, null);
  }
}
