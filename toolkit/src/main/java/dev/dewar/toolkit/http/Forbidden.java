package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 403: the client is not allowed to do this. */
public class Forbidden extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public Forbidden() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public Forbidden(@Nullable String description) {
    super(403, description, null);
  }
}
