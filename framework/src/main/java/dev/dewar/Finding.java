package dev.dewar;

/**
 * Something that {@link Dewar#check} found wrong. Immutable.
 *
 * @param file a template, a Java file, or the source of a setting
 * @param line 0 if the source has no lines, as a variable has none
 */
public record Finding(String file, int line, String message) {
  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + ": " + message;
  }
}
