package dev.dewar.admin.internal.csv;

/** Deals with the characters that look like others, or like nothing. */
final class Characters {
  private Characters() {}

  /** Unlike {@link String#strip}, also takes off no-break spaces and marks that have no width. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isInvisible(text.charAt(start))) {
      start++;
    }
    while (end > start && isInvisible(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  static boolean isBlank(String text) {
    return trim(text).isEmpty();
  }

  static boolean isInvisible(char c) {
    return isSpace(c) || Character.getType(c) == Character.FORMAT;
  }

  /**
   * Spells digits, signs and spaces in ASCII, one space at a time. NFKC would not do: it makes 102
   * of 10².
   */
  static String plain(String text) {
    var plain = new StringBuilder();
    char last = ' ';
    for (int i = 0; i < text.length(); i++) {
      char c = plain(text.charAt(i));
      boolean secondSpace = c == ' ' && last == ' ';
      if (!secondSpace && Character.getType(c) != Character.FORMAT) {
        plain.append(c);
        last = c;
      }
    }
    return plain.toString().stripTrailing();
  }

  static char plain(char c) {
    if (isSpace(c)) {
      return ' ';
    }
    if (Character.isDigit(c)) {
      return Character.forDigit(Character.digit(c, 10), 10);
    }
    if (c >= '！' && c <= '～') {
      return (char) (c - '！' + '!');
    }
    return switch (c) {
      case '−', '–', '‐', '‑', '﹣' -> '-';
      case '﹢' -> '+';
      case '﹦' -> '=';
      case '﹫' -> '@';
      case '’' -> '\'';
      default -> c;
    };
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
