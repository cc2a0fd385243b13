package dev.dewar;

/** An app or a blueprint is set up wrongly, or too late. The message says how to mend it. */
public final class SetupException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /**
   * Makes the error, for an extension that finds a mistake. A command prints the message with no
   * stack trace.
   */
  public SetupException(String message) {
    super(message);
  }
}
