package dev.dewar.toolkit.internal;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Strict decoding, and the wording of messages that quote other people's text. */
public final class Text {
  private static final int QUOTED_LENGTH = 80;

  private Text() {}

  /** Null if the bytes are not valid in the charset. */
  public static @Nullable String decode(byte[] bytes, Charset charset) {
    String text = new String(bytes, charset);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  /** The number that one to eighteen ASCII digits spell, or -1. */
  public static long digits(String text) {
    return text.length() <= 18 && isDigits(text, 0) ? Long.parseLong(text) : -1;
  }

  /** Whether the text goes on from this place, and only with ASCII digits. */
  public static boolean isDigits(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return from < text.length();
  }

  public static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  public static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  /** Splits at every separator, and keeps empty pieces. */
  public static List<String> split(String text, char separator) {
    var pieces = new ArrayList<String>();
    int start = 0;
    for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
      pieces.add(text.substring(start, end));
      start = end + 1;
    }
    pieces.add(text.substring(start));
    return pieces;
  }

  /** A value as a message shows it: in quotes, on one line, and short. */
  public static String quote(@Nullable Object value) {
    String text = String.valueOf(value);
    return "'"
        + printable(text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text)
        + "'";
  }

  /**
   * Spells out control characters, so that the text cannot forge a log line or drive a terminal.
   */
  public static String printable(String text) {
    var out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) || c == '\u2028' || c == '\u2029') {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** A sentence that offers the nearest of the known names, with a space before it; or nothing. */
  public static String didYouMean(String name, Collection<String> known) {
    if (name.length() > 200) {
      return "";
    }
    return known.stream()
        .filter(
            other ->
                other.endsWith("." + name)
                    || distance(name, other) <= Math.max(2, name.length() / 3))
        .min(
            Comparator.<String>comparingInt(other -> distance(name, other))
                .thenComparing(Comparator.naturalOrder()))
        .map(other -> " Did you mean " + quote(other) + "?")
        .orElse("");
  }

  /** The fewest single-character edits that turn one text into the other. */
  public static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
