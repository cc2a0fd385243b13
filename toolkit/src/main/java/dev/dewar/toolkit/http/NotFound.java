package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 404: there is nothing at the URL. */
public class NotFound extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public NotFound() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public NotFound(@Nullable String description) {
    super(404, description, null);
  }
}
