package dev.dewar.admin.internal.csv;

/** A file cannot be read at all. The message is for the user, and names the line and the fix. */
public final class UnreadableFile extends Exception {
  private static final long serialVersionUID = 1;

  UnreadableFile(String message) {
    super(message);
  }
}
