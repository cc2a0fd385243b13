package dev.dewar.pebble.internal.render;

import dev.dewar.internal.Unchecked;
import dev.dewar.pebble.internal.text.Chars;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Collects what one render writes, and passes it on in pieces if the page is streamed. */
final class Output {
  private static final int PIECE = 8192;

  final Chars text;
  private final @Nullable Writer stream;

  Output(Chars text, @Nullable Writer stream) {
    this.text = text;
    this.stream = stream;
  }

  static Output inMemory() {
    return new Output(new Chars(64), null);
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
      text.drainTo(stream);
      if (flushes) {
        stream.flush();
      }
    } catch (IOException e) {
      throw Unchecked.of(e);
    }
  }
}
