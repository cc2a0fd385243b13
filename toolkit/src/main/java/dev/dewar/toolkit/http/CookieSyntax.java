package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.bridge.ReadWatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cookie values as Werkzeug spells them: in quotes with octal escapes, unless they are plain. */
final class CookieSyntax {
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:([0-3][0-7]{2})|(.))", Pattern.DOTALL);

  private CookieSyntax() {}

  static String quote(String value) {
    if (value.chars().allMatch(c -> c > ' ' && c < 127 && "\",;\\".indexOf(c) < 0)) {
      return value;
    }
    var out = new StringBuilder("\"");
    for (byte b : value.getBytes(UTF_8)) {
      if (b == '"' || b == '\\') {
        out.append('\\').append((char) b);
      } else if (b < ' ' || b == 127 || b == ',' || b == ';') {
        out.append('\\').append(Integer.toOctalString(0x200 | (b & 0xff)), 1, 4);
      } else {
        out.append((char) b);
      }
    }
    return out.append('"').toString();
  }

  /** One odd cookie, perhaps of another app on the host, never costs the others. */
  static Params parse(List<String> headers, @Nullable ReadWatch watch) {
    var cookies = new ArrayList<Map.Entry<String, String>>();
    for (String header : headers) {
      int start = 0;
      while (start < header.length()) {
        int end = endOfPair(header, start);
        String[] pair = header.substring(start, end).split("=", 2);
        if (!pair[0].isBlank()) {
          cookies.add(
              Map.entry(
                  utf8(pair[0].trim()), pair.length == 1 ? "" : utf8(unquote(pair[1].trim()))));
        }
        start = end + 1;
      }
    }
    return new Params("cookie", cookies, watch);
  }

  /** A semicolon ends a pair, except inside a value that is quoted from end to end. */
  private static int endOfPair(String header, int start) {
    int end = next(header, start);
    int at = start;
    while (at < end && header.charAt(at) != '=') {
      at++;
    }
    while (header.startsWith(" ", at + 1)) {
      at++;
    }
    if (at >= end || !header.startsWith("\"", at + 1)) {
      return end;
    }
    at += 2;
    while (at < header.length() && header.charAt(at) != '"') {
      at += header.charAt(at) == '\\' ? 2 : 1;
    }
    if (at >= header.length()) {
      return end;
    }
    int afterQuote = next(header, at);
    return header.substring(at + 1, afterQuote).isBlank() ? afterQuote : end;
  }

  private static int next(String header, int from) {
    int semicolon = header.indexOf(';', from);
    return semicolon < 0 ? header.length() : semicolon;
  }

  private static String unquote(String value) {
    if (value.length() < 2 || !value.startsWith("\"") || !value.endsWith("\"")) {
      return value;
    }
    return ESCAPE
        .matcher(value.substring(1, value.length() - 1))
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1) == null
                        ? escape.group(2)
                        : Character.toString(Integer.parseInt(escape.group(1), 8))));
  }

  /** A header holds one character for each byte that was sent. */
  private static String utf8(String bytes) {
    return Text.isAscii(bytes) ? bytes : new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }
}
