package dev.dewar.admin.internal.csv;

/** A cell is not of its column's type. The message is for the user, and quotes the cell. */
public final class BadCell extends Exception {
  private static final long serialVersionUID = 1;

  BadCell(String message) {
    // No stack trace: a file may have a million of these.
    super(message, null, false, false);
  }
}
