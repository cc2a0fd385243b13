package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 400: the request is malformed. */
public class BadRequest extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public BadRequest() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public BadRequest(@Nullable String description) {
    super(400, description, null);
  }
}
