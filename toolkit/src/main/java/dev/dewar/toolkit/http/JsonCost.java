package dev.dewar.toolkit.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * Estimates the memory that parsing some JSON takes, which is from once to forty times its size. It
 * finds no errors: that is left to the parser.
 */
final class JsonCost {
  /** The most that a byte can cost, as in a list of empty objects. */
  static final int MOST_PER_BYTE = 40;

  private static final int PER_TOKEN = 60;

  private long size;
  private long tokens;
  private long longestString;
  private long stringStart = -1;
  private boolean escaped;
  private boolean inScalar;
  private boolean beyondLatin1;
  private boolean notUtf8;

  private JsonCost() {}

  /** Reads to the end, or to where the parser will stop for too many tokens. */
  static long of(InputStream body, int maxTokens) {
    var cost = new JsonCost();
    var buffer = new byte[8192];
    try {
      for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
        for (int i = 0; i < count; i++) {
          cost.take(buffer[i] & 0xff);
        }
        if (cost.tokens > maxTokens && !cost.notUtf8) {
          break;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return cost.total(maxTokens);
  }

  private void take(int next) {
    size++;
    notUtf8 |= next == 0;
    if (stringStart >= 0) {
      takeInString(next);
      return;
    }
    switch (next) {
      case '"' -> {
        stringStart = size;
        tokens++;
        inScalar = false;
      }
      case '[', ']', '{', '}' -> {
        tokens++;
        inScalar = false;
      }
      case ',', ':' -> inScalar = false;
      default -> {
        if (next > ' ' && !inScalar) {
          tokens++;
          inScalar = true;
        }
      }
    }
  }

  private void takeInString(int next) {
    beyondLatin1 |= next >= 0xc4 || (escaped && next == 'u');
    longestString = Math.max(longestString, size - stringStart);
    if (next == '"' && !escaped) {
      stringStart = -1;
    }
    escaped = next == '\\' && !escaped;
  }

  private long total(int maxTokens) {
    if (notUtf8) {
      return size * 4 + Math.min(size / 2, maxTokens) * PER_TOKEN;
    }
    // The parser gathers a string as chars, and copies them twice. Java keeps a string in one byte
    // a character until the first that needs two.
    long strings = beyondLatin1 ? 2 * size + 5 * longestString : size + 3 * longestString;
    return strings + Math.min(tokens, maxTokens) * PER_TOKEN;
  }
}
