package dev.dewar.internal.config;

import dev.dewar.internal.TextValues;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a .env file: {@code KEY=value} lines, with comments, quotes and {@code export}. Nothing is
 * expanded.
 */
public final class DotEnv {
  /** One assignment. */
  public record Entry(String key, String value, int line) {}

  private static final Pattern ASSIGNMENT =
      Pattern.compile("\\h*+(?:export\\h++)?([\\w.-]++)\\h*+=(\\h*+)");
  private static final Pattern NOTHING = Pattern.compile("\\h*+(#.*+)?", Pattern.DOTALL);
  private static final Pattern COMMENT = Pattern.compile("\\h#");

  private final String text;
  private final String name;
  private int at;
  private int line = 1;

  private DotEnv(String text, String name) {
    this.text = text;
    this.name = name;
  }

  /** An error names the file and the line, but never shows a value, which may be a secret. */
  public static List<Entry> parse(String text, String name) {
    return new DotEnv(text, name).entries();
  }

  private List<Entry> entries() {
    var entries = new ArrayList<Entry>();
    Matcher assignment = ASSIGNMENT.matcher(text);
    for (; at < text.length(); at++, line++) {
      if (assignment.region(at, text.length()).lookingAt()) {
        int first = line;
        at = assignment.end();
        boolean quoted = text.startsWith("\"", at) || text.startsWith("'", at);
        entries.add(
            new Entry(
                assignment.group(1),
                quoted ? quoted(assignment.group(1)) : plain(assignment.group(2)),
                first));
      } else if (!NOTHING.matcher(restOfLine()).matches()) {
        throw error(line, "expected KEY=value.");
      }
    }
    return entries;
  }

  private String plain(String spaceBefore) {
    String value = spaceBefore + restOfLine();
    Matcher comment = COMMENT.matcher(value);
    value = TextValues.trim(comment.find() ? value.substring(0, comment.start()) : value);
    if (value.matches("[\u201C\u2018].*[\u201D\u2019]")) {
      throw error(line, "the value is in curly quotes. Use straight ones.");
    }
    return value;
  }

  private String quoted(String key) {
    int first = line;
    char quote = text.charAt(at++);
    boolean escapes = quote == '"' && !hasBackslashesAsText(key);
    var value = new StringBuilder();
    while (at < text.length() && text.charAt(at) != quote) {
      char c = text.charAt(at++);
      int escape =
          escapes && c == '\\' && at < text.length() ? "nrt\"\\$".indexOf(text.charAt(at)) : -1;
      value.append(escape < 0 ? c : "\n\r\t\"\\$".charAt(escape));
      at += escape < 0 ? 0 : 1;
      line += c == '\n' ? 1 : 0;
    }
    if (at++ == text.length()) {
      throw error(first, "the quote is never closed.");
    }
    if (!NOTHING.matcher(restOfLine()).matches()) {
      throw error(first, "there is text after the closing quote.");
    }
    return value.toString();
  }

  private boolean hasBackslashesAsText(String key) {
    int end = text.indexOf('"', at);
    if (end < 0) {
      return false;
    }
    // If more than a comment follows that quote, it is an escaped one.
    String after = text.substring(end + 1).lines().findFirst().orElse("");
    return NOTHING.matcher(after).matches() && Backslashes.areText(key, text.substring(at, end));
  }

  private String restOfLine() {
    int start = at;
    int end = text.indexOf('\n', at);
    at = end < 0 ? text.length() : end;
    return text.substring(start, at);
  }

  private IllegalArgumentException error(int where, String problem) {
    return new IllegalArgumentException(name + ", line " + where + ": " + problem);
  }
}
