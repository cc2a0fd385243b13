package dev.dewar.toolkit.http;

import org.jspecify.annotations.Nullable;

/** 401: credentials are missing or wrong. */
public class Unauthorized extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public Unauthorized() {
    this(null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public Unauthorized(@Nullable String description) {
    super(401, description, null);
  }

  /** Makes the error with a challenge for WWW-Authenticate, such as {@code Basic realm="admin"}. */
  public Unauthorized(@Nullable String description, String challenge) {
    super(401, description, "WWW-Authenticate", challenge);
  }
}
