package dev.dewar.toolkit.http;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/** The body of a response. */
sealed interface Content extends BodyWriter {
  Content EMPTY = new Bytes(new byte[0]);

  /** -1 if it is known only once the body is written. */
  long length();

  /** Only for content with a length. */
  Content slice(long from, long length);

  /** Opens content that is kept outside memory. */
  interface Opener {
    InputStream open() throws IOException;
  }

  /** Content in memory. */
  final class Bytes implements Content {
    private final byte[] bytes;

    Bytes(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public long length() {
      return bytes.length;
    }

    @Override
    public Content slice(long from, long length) {
      return new Bytes(Arrays.copyOfRange(bytes, (int) from, (int) (from + length)));
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
      out.write(bytes);
    }
  }

  /** A range of a file, which is opened only if the body is sent. */
  record Stored(Opener opener, long offset, long length) implements Content {
    @Override
    public Content slice(long from, long length) {
      return new Stored(opener, offset + from, length);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
      try (var in = opener.open()) {
        in.skipNBytes(offset);
        var buffer = new byte[(int) Math.min(length, 32 * 1024)];
        long left = length;
        while (left > 0) {
          int count = in.read(buffer, 0, (int) Math.min(buffer.length, left));
          if (count < 0) {
            throw new EOFException("The file became shorter while it was being sent.");
          }
          out.write(buffer, 0, count);
          left -= count;
        }
      }
    }
  }

  /** Content that is made while it is sent. */
  record Streamed(BodyWriter writer) implements Content {
    @Override
    public long length() {
      return -1;
    }

    @Override
    public Content slice(long from, long length) {
      throw new UnsupportedOperationException("A stream has no ranges.");
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
      writer.writeTo(out);
    }
  }
}
