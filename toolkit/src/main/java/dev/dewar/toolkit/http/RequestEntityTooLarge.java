package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 413: the body is over a limit. */
public class RequestEntityTooLarge extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public RequestEntityTooLarge() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public RequestEntityTooLarge(@Nullable String description) {
    super(413, description, null);
  }
}
