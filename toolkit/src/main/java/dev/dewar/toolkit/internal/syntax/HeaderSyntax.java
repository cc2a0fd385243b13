package dev.dewar.toolkit.internal.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The grammar that header values share: tokens, quoted strings, lists and parameters (RFC 9110).
 */
public final class HeaderSyntax {
  private static final boolean[] IN_TOKEN = new boolean[128];

  static {
    for (char c = 0; c < IN_TOKEN.length; c++) {
      IN_TOKEN[c] = Character.isLetterOrDigit(c) || "!#$%&'*+-.^_`|~".indexOf(c) >= 0;
    }
  }

  private HeaderSyntax() {}

  public static boolean isToken(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= IN_TOKEN.length || !IN_TOKEN[c]) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** Splits at separators outside quotes. Items are trimmed, and empty ones are dropped. */
  public static List<String> items(String value, char separator) {
    var items = new ArrayList<String>();
    boolean quoted = false;
    boolean escaped = false;
    int start = 0;
    for (int i = 0; i <= value.length(); i++) {
      if (i == value.length() || (!quoted && value.charAt(i) == separator)) {
        String item = value.substring(start, i).trim();
        if (!item.isEmpty()) {
          items.add(item);
        }
        start = i + 1;
      } else if (escaped) {
        escaped = false;
      } else if (value.charAt(i) == '"') {
        quoted = !quoted;
      } else {
        escaped = quoted && value.charAt(i) == '\\';
      }
    }
    return items;
  }

  /**
   * Reads {@code name=value} items. Names come back in lower case; a bare name has an empty value.
   */
  public static Map<String, String> pairs(String value, char separator) {
    var pairs = new LinkedHashMap<String, String>();
    for (String item : items(value, separator)) {
      int equals = item.indexOf('=');
      String name = Text.lower(equals < 0 ? item : item.substring(0, equals).trim());
      if (isToken(name)) {
        pairs.put(name, equals < 0 ? "" : unquote(item.substring(equals + 1).trim()));
      }
    }
    return pairs;
  }

  /** What stands before the first semicolon, trimmed. */
  public static String withoutParameters(String value) {
    int semicolon = value.indexOf(';');
    return (semicolon < 0 ? value : value.substring(0, semicolon)).trim();
  }

  /**
   * What follows the first semicolon. An RFC 8187 {@code name*} replaces its plain twin, the pieces
   * {@code name*0} and {@code name*1} are joined, and a name with no value is dropped.
   */
  public static Map<String, String> parameters(String value) {
    int semicolon = value.indexOf(';');
    if (semicolon < 0) {
      return Map.of();
    }
    var parameters = new LinkedHashMap<String, String>();
    var starred = new LinkedHashMap<String, StringBuilder>();
    for (String item : items(value.substring(semicolon + 1), ';')) {
      if (item.indexOf('=') < 0) {
        continue;
      }
      pairs(item, ';')
          .forEach(
              (name, text) -> {
                int star = name.indexOf('*');
                if (star < 0) {
                  parameters.put(name, text);
                } else {
                  starred
                      .computeIfAbsent(name.substring(0, star), key -> new StringBuilder())
                      .append(
                          name.endsWith("*") ? text : text.replace("%", "%25").replace("'", "%27"));
                }
              });
    }
    starred.forEach((name, text) -> parameters.put(name, extendedValue(text.toString())));
    return parameters;
  }

  private static String extendedValue(String value) {
    String[] parts = value.split("'", 3);
    byte[] raw = (parts.length == 3 ? parts[2] : value).getBytes(UTF_8);
    byte[] bytes = Percent.unescape(raw, 0, raw.length, false);
    return parts.length == 3 && parts[0].equalsIgnoreCase("iso-8859-1")
        ? new String(bytes, ISO_8859_1)
        : Percent.decodeKeepingBadBytes(bytes);
  }

  /** Other backslashes stay, since browsers send those of a Windows path unescaped. */
  public static String unquote(String text) {
    if (text.length() < 2 || !text.startsWith("\"") || !text.endsWith("\"")) {
      return text;
    }
    var out = new StringBuilder(text.length());
    int last = text.length() - 1;
    int at = 1;
    while (at < last) {
      char c = text.charAt(at++);
      boolean escape =
          c == '\\' && at < last && (text.charAt(at) == '\\' || text.charAt(at) == '"');
      out.append(escape ? text.charAt(at++) : c);
    }
    return out.toString();
  }

  public static String quoteIfNeeded(String text) {
    return isToken(text) ? text : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
