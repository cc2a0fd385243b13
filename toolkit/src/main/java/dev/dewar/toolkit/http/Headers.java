package dev.dewar.toolkit.http;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.bridge.ReadWatch;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import dev.dewar.toolkit.internal.syntax.HttpDates;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Header lines in their order, with names that ignore case. Those of a request never change; those
 * of a response follow the changes made through {@link Response}. Safe for several threads while it
 * does not change.
 */
public final class Headers {
  // Names and values take turns. A message has few headers, so a scan beats a hash table.
  private String[] lines;
  private int end;

  /** Null unless these are a request's, and its reads are recorded. */
  @Nullable ReadWatch watch;

  Headers() {
    lines = new String[6];
  }

  Headers(Headers other) {
    lines = other.lines.clone();
    end = other.end;
    watch = other.watch;
  }

  /** Returns the value of the first line with this name, or null. */
  public @Nullable String get(String name) {
    noteRead(name);
    for (int i = 0; i < end; i += 2) {
      if (lines[i].equalsIgnoreCase(name)) {
        return lines[i + 1];
      }
    }
    return null;
  }

  /** Returns the value of the first line with this name, or the fallback. */
  public String get(String name, String fallback) {
    return requireNonNullElse(get(name), fallback);
  }

  /** Returns a header's value. A missing one is a 400 that names it. */
  public String require(String name) {
    String value = get(name);
    if (value == null) {
      throw new BadRequest("The header " + Text.quote(name) + " is missing.");
    }
    return value;
  }

  /** Returns the value of each line with this name. */
  public List<String> getList(String name) {
    noteRead(name);
    return linesOf(name);
  }

  List<String> linesOf(String name) {
    var values = new ArrayList<String>(1);
    for (int i = 0; i < end; i += 2) {
      if (lines[i].equalsIgnoreCase(name)) {
        values.add(lines[i + 1]);
      }
    }
    return Collections.unmodifiableList(values);
  }

  /** Returns the header as a date; null if it is absent or no date. */
  public @Nullable Instant getDate(String name) {
    return HttpDates.parse(get(name));
  }

  /** Says whether a line has this name. */
  public boolean containsKey(String name) {
    return get(name) != null;
  }

  /** Hands over the name and the value of each line. */
  public void forEach(BiConsumer<String, String> action) {
    noteRead(ReadWatch.ALL);
    for (int i = 0; i < end; i += 2) {
      action.accept(lines[i], lines[i + 1]);
    }
  }

  private void noteRead(String name) {
    if (watch != null) {
      watch.header(name);
    }
  }

  /** All lines of a header that holds a list, as one. */
  String combined(String name) {
    return containsKey(name) ? String.join(", ", getList(name)) : "";
  }

  void add(String name, String value) {
    check(name, value);
    addSound(name, value);
  }

  /** For text of our own, which needs no check. */
  void addSound(String name, String value) {
    if (end == lines.length) {
      lines = Arrays.copyOf(lines, 2 * end + 4);
    }
    lines[end++] = name;
    lines[end++] = value;
  }

  void set(String name, String value) {
    check(name, value);
    remove(name);
    addSound(name, value);
  }

  void remove(String name) {
    for (int i = end - 2; i >= 0; i -= 2) {
      if (lines[i].equalsIgnoreCase(name)) {
        end -= 2;
        System.arraycopy(lines, i + 2, lines, i, end - i);
      }
    }
  }

  // Containers differ in what they do with a bad header: some drop it without a word.
  private static void check(String name, String value) {
    if (!HeaderSyntax.isToken(name)) {
      throw new IllegalArgumentException(Text.quote(name) + " is not a valid header name.");
    }
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if ((c < ' ' && c != '\t') || c == 127 || c > 255) {
        throw new IllegalArgumentException(
            "The header "
                + name
                + " cannot hold U+"
                + Text.upper(HexFormat.of().toHexDigits(c))
                + ". A value is one line of Latin-1; percent-encode other text.");
      }
    }
  }

  @Override
  public String toString() {
    var text = new StringJoiner("\n");
    forEach((name, value) -> text.add(name + ": " + value));
    return text.toString();
  }
}
