package dev.dewar.fakestripe;

import org.jspecify.annotations.Nullable;

/** What Stripe would answer with an error. */
final class Refusal extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  final int status;
  final @Nullable String code;

  Refusal(String message) {
    this(400, null, message);
  }

  Refusal(int status, @Nullable String code, String message) {
    super(message);
    this.status = status;
    this.code = code;
  }
}
