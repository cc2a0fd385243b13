package dev.dewar.internal.templates;

import java.io.StringWriter;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/**
 * Collects what one thread writes. {@link StringWriter} would take a lock for each piece, and copy
 * a page that comes as one.
 */
public final class TextBuffer extends Writer {
  private String first = "";
  private @Nullable StringBuilder all;

  private StringBuilder all() {
    if (all == null) {
      all = new StringBuilder(2048).append(first);
    }
    return all;
  }

  @Override
  public void write(String piece) {
    if (all == null && first.isEmpty()) {
      first = piece;
    } else {
      all().append(piece);
    }
  }

  @Override
  public void write(char[] characters, int offset, int length) {
    all().append(characters, offset, length);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}

  @Override
  public String toString() {
    return all == null ? first : all.toString();
  }
}
