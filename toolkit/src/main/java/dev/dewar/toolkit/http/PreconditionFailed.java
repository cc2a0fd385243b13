package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 412: a condition such as If-Match does not hold. */
public class PreconditionFailed extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public PreconditionFailed() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public PreconditionFailed(@Nullable String description) {
    super(412, description, null);
  }
}
