package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 410: what was at the URL has been removed for good. */
public class Gone extends HttpException {
  private static final long serialVersionUID = 1;

  public Gone() {
    this(null);
  }

  public Gone(@Nullable String description) {
    super(410, description, null);
  }
}
