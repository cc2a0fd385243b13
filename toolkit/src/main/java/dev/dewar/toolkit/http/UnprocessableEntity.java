package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 422: the body is well formed, but its content is refused. */
public class UnprocessableEntity extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public UnprocessableEntity() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public UnprocessableEntity(@Nullable String description) {
    super(422, description, null);
  }
}
