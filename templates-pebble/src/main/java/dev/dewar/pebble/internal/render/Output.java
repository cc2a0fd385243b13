package dev.dewar.pebble.internal.render;

import dev.dewar.internal.Unchecked;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Collects what one render writes, and passes it on in pieces if the page is streamed. */
final class Output {
  private static final int PIECE = 8192;

  final StringBuilder text;
  private final @Nullable Writer stream;

  Output(StringBuilder text, @Nullable Writer stream) {
    this.text = text;
    this.stream = stream;
  }

  static Output inMemory() {
    return new Output(new StringBuilder(), null);
  }

  void drainIfFull() {
    if (stream != null && text.length() > PIECE) {
      drain(false);
    }
  }

  void drain(boolean flushes) {
    if (stream == null) {
      return;
    }
    try {
      stream.append(text);
      text.setLength(0);
      if (flushes) {
        stream.flush();
      }
    } catch (IOException e) {
      throw Unchecked.of(e);
    }
  }
}
