package dev.dewar.mail;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import jakarta.mail.internet.MimeUtility;
import java.io.UnsupportedEncodingException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes any text into a header, so that it is read back as it was. Jakarta Mail leaves ASCII
 * alone, even where it looks like an encoded word or is too long for a line.
 */
final class HeaderText {
  private static final Pattern MISREAD = Pattern.compile("=\\?|\\S{200}|\\s{200}|^\\s|\\s$");

  /** At four bytes for each, an encoded word stays within the 75 characters that it may have. */
  private static final int CODE_POINTS_PER_PIECE = 11;

  private HeaderText() {}

  static String subject(String text) throws UnsupportedEncodingException {
    return MISREAD.matcher(text).find()
        ? encodedWords(text)
        : MimeUtility.encodeText(text, "UTF-8", null);
  }

  static String name(String text) throws UnsupportedEncodingException {
    return MISREAD.matcher(text).find() || text.length() > 200
        ? encodedWords(text)
        : MimeUtility.encodeWord(text, "UTF-8", null);
  }

  private static String encodedWords(String text) {
    return pieces(text).stream()
        .map(
            piece ->
                "=?UTF-8?B?" + Base64.getEncoder().encodeToString(piece.getBytes(UTF_8)) + "?=")
        .collect(joining(" "));
  }

  /** Returns a parameter in the pieces of RFC 2231; null if Jakarta Mail writes it well. */
  static @Nullable String parameter(String name, String value) {
    if (!value.contains("=?") && (value.length() < 60 || US_ASCII.newEncoder().canEncode(value))) {
      return null;
    }
    List<String> pieces = pieces(value);
    return IntStream.range(0, pieces.size())
        .mapToObj(
            index ->
                name
                    + "*"
                    + index
                    + "*="
                    + (index == 0 ? "UTF-8''" : "")
                    + HexFormat.of()
                        .withUpperCase()
                        .withPrefix("%")
                        .formatHex(pieces.get(index).getBytes(UTF_8)))
        .collect(joining(";\r\n "));
  }

  private static List<String> pieces(String text) {
    int[] points = text.codePoints().toArray();
    return IntStream.iterate(0, at -> at < points.length, at -> at + CODE_POINTS_PER_PIECE)
        .mapToObj(at -> new String(points, at, Math.min(CODE_POINTS_PER_PIECE, points.length - at)))
        .toList();
  }
}
