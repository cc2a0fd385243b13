package dev.dewar.toolkit.http;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** 429: the client is over a rate limit. */
public class TooManyRequests extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public TooManyRequests() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public TooManyRequests(@Nullable String description) {
    super(429, description, null);
  }

  /** Tells the client in Retry-After how long to wait. */
  public TooManyRequests(@Nullable String description, Duration retryAfter) {
    super(429, description, "Retry-After", seconds(retryAfter));
  }
}
