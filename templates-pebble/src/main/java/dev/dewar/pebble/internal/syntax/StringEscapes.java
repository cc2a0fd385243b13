package dev.dewar.pebble.internal.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the backslashes of a string as Python does. One that starts no escape stays. */
final class StringEscapes {
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(u\\p{XDigit}{4}|x\\p{XDigit}{2}|U00(?:0\\p{XDigit}|10)\\p{XDigit}{4}|[0-7]{1,3}|N\\{[\\w"
              + " -]+}|[abfnrtv\\\\'\"\n"
              + "])");

  private StringEscapes() {}

  /** Throws {@link IllegalArgumentException} for the name of no character. */
  static String read(String written) {
    return ESCAPE
        .matcher(written)
        .replaceAll(escape -> Matcher.quoteReplacement(character(escape.group(1))));
  }

  private static String character(String code) {
    return switch (code.charAt(0)) {
      case 'a' -> "\007";
      case 'b' -> "\b";
      case 'f' -> "\f";
      case 'n' -> "\n";
      case 'r' -> "\r";
      case 't' -> "\t";
      case 'v' -> "\013";
      case '\n' -> "";
      case '\\', '\'', '"' -> code;
      case 'N' -> Character.toString(Character.codePointOf(code.substring(2, code.length() - 1)));
      case 'u', 'U', 'x' -> Character.toString(Integer.parseInt(code.substring(1), 16));
      default -> Character.toString(Integer.parseInt(code, 8));
    };
  }
}
