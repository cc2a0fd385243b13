package dev.dewar;

import org.jspecify.annotations.Nullable;

/**
 * Says that work must not be tried again: it would fail in the same way, or it might be done twice.
 * A job that throws this, or anything that has it among its causes, gets no more tries.
 */
public class PermanentFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the reason, which is listed with the failed job. */
  public PermanentFailure(String message) {
    super(message);
  }

  /** Takes the reason, and the exception behind it. */
  public PermanentFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
