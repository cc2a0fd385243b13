package dev.dewar.internal.templates;

import java.io.StringWriter;
import java.io.Writer;

/** Collects what one thread writes. {@link StringWriter} would take a lock for each piece. */
public final class TextBuffer extends Writer {
  private final StringBuilder text = new StringBuilder(2048);

  /** Returns what it holds, for an engine to add to. */
  public StringBuilder text() {
    return text;
  }

  @Override
  public void write(String piece) {
    text.append(piece);
  }

  @Override
  public void write(char[] characters, int offset, int length) {
    text.append(characters, offset, length);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}

  @Override
  public String toString() {
    return text.toString();
  }
}
