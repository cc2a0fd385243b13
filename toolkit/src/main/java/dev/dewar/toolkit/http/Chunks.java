package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes strings and byte arrays, and sends each as soon as it is made. */
record Chunks(Stream<?> chunks) implements BodyWriter {
  @Override
  public void writeTo(OutputStream out) {
    chunks.forEachOrdered(
        chunk -> {
          try {
            out.write(bytesOf(chunk));
            out.flush();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static byte[] bytesOf(@Nullable Object chunk) {
    if (chunk instanceof byte[] bytes) {
      return bytes;
    }
    if (chunk instanceof CharSequence text) {
      return text.toString().getBytes(UTF_8);
    }
    throw new IllegalArgumentException(
        "A streamed body takes strings and byte arrays, not "
            + (chunk == null ? "null" : chunk.getClass().getName())
            + ".");
  }
}
