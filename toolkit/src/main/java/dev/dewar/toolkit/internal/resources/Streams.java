package dev.dewar.toolkit.internal.resources;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reading, for callers that cannot throw checked exceptions. */
public final class Streams {
  private Streams() {}

  /** Reads to the end, and closes the stream. */
  public static byte[] readAll(InputStream stream) {
    try (stream) {
      return stream.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
