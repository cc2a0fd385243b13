package dev.dewar.toolkit.http;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes a body piece by piece. A flush sends what has been written so far. It is called once, on
 * the thread that sends the response.
 */
@FunctionalInterface
public interface BodyWriter {
  /** Writes the body, and throws if the client has left. It need not close the stream. */
  void writeTo(OutputStream out) throws IOException;
}
