package dev.dewar.toolkit.websocket;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Puts the parts of a message together. A container would do it, but outside any budget, and not
 * every one holds a message to its limit. For one thread at a time.
 */
final class Arriving {
  private @Nullable StringBuilder text;
  private @Nullable ByteArrayOutputStream bytes;
  private long size;

  /** Counts a part, and returns the size of the message so far. */
  long count(long partSize) {
    size += partSize;
    return size;
  }

  /** The whole message if the part is its last, and else null. */
  @Nullable String add(String part, boolean last) {
    if (text == null && last) {
      clear();
      return part;
    }
    StringBuilder parts = text == null ? new StringBuilder() : text;
    text = parts.append(part);
    if (!last) {
      return null;
    }
    clear();
    return parts.toString();
  }

  /** Like {@link #add(String, boolean)}. */
  byte @Nullable [] add(ByteBuffer part, boolean last) {
    var copy = new byte[part.remaining()];
    part.get(copy);
    if (bytes == null && last) {
      clear();
      return copy;
    }
    ByteArrayOutputStream parts = bytes == null ? new ByteArrayOutputStream() : bytes;
    parts.writeBytes(copy);
    bytes = parts;
    if (!last) {
      return null;
    }
    clear();
    return parts.toByteArray();
  }

  void clear() {
    text = null;
    bytes = null;
    size = 0;
  }

  static long utf8Size(String text) {
    long size = text.length();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next >= 0x80) {
        // Each half of a surrogate pair stands for two of its four bytes.
        size += next < 0x800 || Character.isSurrogate(next) ? 1 : 2;
      }
    }
    return size;
  }
}
