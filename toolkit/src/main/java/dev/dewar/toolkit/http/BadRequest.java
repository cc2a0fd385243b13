package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 400: the request is malformed. */
public class BadRequest extends HttpException {
  private static final long serialVersionUID = 1;

  public BadRequest() {
    this(null);
  }

  public BadRequest(@Nullable String description) {
    super(400, description, null);
  }
}
