package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 406: nothing fits the Accept headers. */
public class NotAcceptable extends HttpException {
  private static final long serialVersionUID = 1;

  public NotAcceptable() {
    this(null);
  }

  public NotAcceptable(@Nullable String description) {
    super(406, description, null);
  }
}
