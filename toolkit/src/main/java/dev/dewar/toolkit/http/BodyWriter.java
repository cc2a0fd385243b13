package dev.dewar.toolkit.http;

import java.io.IOException;
import java.io.OutputStream;

/** Writes a body piece by piece. A flush sends what has been written so far. */
@FunctionalInterface
public interface BodyWriter {
  void writeTo(OutputStream out) throws IOException;
}
