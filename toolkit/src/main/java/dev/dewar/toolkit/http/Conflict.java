package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 409: the request conflicts with the current state. */
public class Conflict extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public Conflict() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public Conflict(@Nullable String description) {
    super(409, description, null);
  }
}
