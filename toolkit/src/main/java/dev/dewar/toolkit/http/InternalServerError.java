package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 500: the server failed. The cause, if there is one, is the exception that nothing handled. */
public class InternalServerError extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public InternalServerError() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public InternalServerError(@Nullable String description) {
    super(500, description, null);
  }

  /** Makes the error with a cause, which is for the app's error handler and is never shown. */
  public InternalServerError(@Nullable String description, Throwable cause) {
    super(500, description, cause);
  }
}
