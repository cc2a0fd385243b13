package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 416: the range lies outside the content. */
public class RequestedRangeNotSatisfiable extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public RequestedRangeNotSatisfiable() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public RequestedRangeNotSatisfiable(@Nullable String description) {
    super(416, description, null);
  }

  /** Tells the client the length of the content, in Content-Range. */
  public RequestedRangeNotSatisfiable(long length) {
    super(416, null, "Content-Range", "bytes */" + length);
  }
}
