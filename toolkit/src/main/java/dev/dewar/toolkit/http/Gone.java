package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 410: what was at the URL has been removed for good. */
public class Gone extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public Gone() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public Gone(@Nullable String description) {
    super(410, description, null);
  }
}
