package dev.dewar.toolkit.http;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** 503: the server cannot answer for now. */
public class ServiceUnavailable extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public ServiceUnavailable() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public ServiceUnavailable(@Nullable String description) {
    super(503, description, null);
  }

  /** Tells the client in Retry-After how long to wait. */
  public ServiceUnavailable(@Nullable String description, Duration retryAfter) {
    super(503, description, "Retry-After", seconds(retryAfter));
  }
}
