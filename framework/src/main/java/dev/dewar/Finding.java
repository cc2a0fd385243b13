package dev.dewar;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something that {@link Dewar#check} found wrong.
 *
 * @param file a template, a Java file, or the source of a setting
 * @param line 0 if the source has no lines, as a variable has none
 */
public record Finding(String file, int line, String message) {
  private static final Pattern PLACE = Pattern.compile("(.*), line (\\d+)");

  /** The place is written as in messages: {@code App.java, line 12}. */
  static Finding at(Object place, String message) {
    Matcher parts = PLACE.matcher(place.toString());
    return parts.matches()
        ? new Finding(parts.group(1), Integer.parseInt(parts.group(2)), message)
        : new Finding(place.toString(), 0, message);
  }

  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + ": " + message;
  }
}
