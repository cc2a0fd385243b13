package dev.dewar.internal.config;

import dev.dewar.internal.TextValues;
import java.util.regex.Pattern;

/** Tells backslashes that someone typed as text, as in a Windows path, from escapes. */
final class Backslashes {
  private static final Pattern START_OF_PATH =
      Pattern.compile("([A-Za-z]:|\\.{1,2}|~|%\\w+%|\\\\\\\\[\\w.-]+)\\\\(?!\\\\)");
  private static final Pattern KEY_OF_PATH =
      Pattern.compile("(.*_)?(dir|directory|folder|path|file|home|root)s?");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(r\\\\n|u\\p{XDigit}{4}|[\\\\nt:=#!,$\"'\\h]|$)");
  private static final Pattern NOT_AS_LETTER =
      Pattern.compile("\\\\(u\\p{XDigit}{4}|[^\\w.]|(?<=[\\h,;:]\\\\)$)");

  private Backslashes() {}

  /** Whether the value's backslashes stand for themselves. */
  static boolean areText(String key, String value) {
    if (START_OF_PATH.matcher(value).lookingAt()) {
      return true;
    }
    // Under the key of a path, \n and \t start names. Elsewhere only what is no escape tells.
    boolean isPath = KEY_OF_PATH.matcher(TextValues.snakeCase(key)).matches();
    return (isPath ? NOT_AS_LETTER : ESCAPE).matcher(value).replaceAll("").contains("\\");
  }
}
