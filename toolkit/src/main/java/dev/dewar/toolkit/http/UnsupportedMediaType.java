package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 415: the body has a type or charset that cannot be read. */
public class UnsupportedMediaType extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public UnsupportedMediaType() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public UnsupportedMediaType(@Nullable String description) {
    super(415, description, null);
  }
}
