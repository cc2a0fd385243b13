package dev.dewar;

/** Ends a command with the status 1. The message is printed, with no stack trace. */
public final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes the failure, with a message for the person who ran the command. */
  public CommandException(String message) {
    super(message);
  }
}
