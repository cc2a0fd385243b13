package dev.dewar.pebble.internal.text;

import static java.util.Objects.requireNonNull;

import dev.dewar.toolkit.security.Markup;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The text that one render has written. A {@link StringBuilder} asks at each call which of its two
 * encodings it has, and copies a part of a string one character at a time.
 */
public final class Chars {
  /** One more than the longest entity, so that what is written never overtakes what is read. */
  private static final int MOST_PER_CHAR = 6;

  /** A longer text is escaped in pieces, so that the room for its worst case stays small. */
  private static final int PIECE = 256;

  /**
   * What {@link Markup} makes of each character below 64; null for one that it leaves, as it does
   * all others.
   */
  private static final char[] @Nullable [] ENTITIES =
      IntStream.range(0, Long.SIZE)
          .mapToObj(c -> Markup.escape(Character.toString(c)).toString())
          .map(html -> html.length() == 1 ? null : html.toCharArray())
          .toArray(char[][]::new);

  /** A bit for each of those. To test it reads no memory. */
  private static final long HAS_ENTITY =
      IntStream.range(0, ENTITIES.length)
          .filter(c -> ENTITIES[c] != null)
          .mapToLong(c -> 1L << c)
          .sum();

  private char[] chars;
  private int length;

  public Chars(int room) {
    chars = new char[room];
  }

  public int length() {
    return length;
  }

  private char[] withRoomFor(int more) {
    if (more > chars.length - length) {
      chars =
          Arrays.copyOf(
              chars, Math.max(Math.addExact(length, more), chars.length + (chars.length >> 1)));
    }
    return chars;
  }

  public void append(char[] constant) {
    System.arraycopy(constant, 0, withRoomFor(constant.length), length, constant.length);
    length += constant.length;
  }

  public void append(String text) {
    text.getChars(0, text.length(), withRoomFor(text.length()), length);
    length += text.length();
  }

  public void append(int number) {
    if (number < 0) {
      append(Integer.toString(number));
      return;
    }
    int digits = 1;
    for (int rest = number; rest >= 10; rest /= 10) {
      digits++;
    }
    char[] to = withRoomFor(digits);
    length += digits;
    for (int at = length - 1, rest = number; digits > 0; digits--, at--, rest /= 10) {
      to[at] = (char) ('0' + rest % 10);
    }
  }

  public void appendEscaped(String text) {
    for (int start = 0; start < text.length(); start += PIECE) {
      appendEscaped(text, start, Math.min(text.length(), start + PIECE));
    }
  }

  private void appendEscaped(String text, int start, int end) {
    char[] to = withRoomFor((end - start) * MOST_PER_CHAR);
    int at = length;
    // The text waits at the end of that room, where it is quicker to read than in its string.
    int last = at + (end - start) * MOST_PER_CHAR;
    int first = last - (end - start);
    text.getChars(start, end, to, first);
    for (int i = first; i < last; i++) {
      char c = to[i];
      if (c < Long.SIZE && (HAS_ENTITY >>> c & 1) != 0) {
        for (char part : requireNonNull(ENTITIES[c])) {
          to[at++] = part;
        }
      } else {
        to[at++] = c;
      }
    }
    length = at;
  }

  /** Writes it out, and is empty again. */
  public void drainTo(Writer out) throws IOException {
    out.write(chars, 0, length);
    length = 0;
  }

  @Override
  public String toString() {
    return new String(chars, 0, length);
  }
}
