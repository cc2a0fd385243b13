package dev.dewar.toolkit.http;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.internal.HeaderSyntax;
import dev.dewar.toolkit.internal.HttpDates;
import dev.dewar.toolkit.internal.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Header lines in their order, with names that ignore case. Those of a request never change; those
 * of a response follow the changes made through {@link Response}.
 */
public final class Headers {
  // Names and values take turns. A message has few headers, so a scan beats a hash table.
  private final List<String> lines;

  Headers() {
    lines = new ArrayList<>();
  }

  Headers(Headers other) {
    lines = new ArrayList<>(other.lines);
  }

  /** The value of the first line with this name, or null. */
  public @Nullable String get(String name) {
    for (int i = 0; i < lines.size(); i += 2) {
      if (lines.get(i).equalsIgnoreCase(name)) {
        return lines.get(i + 1);
      }
    }
    return null;
  }

  public String get(String name, String fallback) {
    return requireNonNullElse(get(name), fallback);
  }

  /** Like {@link #get(String)}, but a missing header is a 400 that names it. */
  public String require(String name) {
    String value = get(name);
    if (value == null) {
      throw new BadRequest("The header " + Text.quote(name) + " is missing.");
    }
    return value;
  }

  /** The value of each line with this name. */
  public List<String> getList(String name) {
    var values = new ArrayList<String>(1);
    for (int i = 0; i < lines.size(); i += 2) {
      if (lines.get(i).equalsIgnoreCase(name)) {
        values.add(lines.get(i + 1));
      }
    }
    return Collections.unmodifiableList(values);
  }

  /** The header as a date; null if it is absent or no date. */
  public @Nullable Instant getDate(String name) {
    return HttpDates.parse(get(name));
  }

  public boolean containsKey(String name) {
    return get(name) != null;
  }

  public void forEach(BiConsumer<String, String> action) {
    for (int i = 0; i < lines.size(); i += 2) {
      action.accept(lines.get(i), lines.get(i + 1));
    }
  }

  /** All lines of a header that holds a list, as one. */
  String combined(String name) {
    return String.join(", ", getList(name));
  }

  void add(String name, String value) {
    check(name, value);
    lines.add(name);
    lines.add(value);
  }

  void set(String name, String value) {
    check(name, value);
    remove(name);
    lines.add(name);
    lines.add(value);
  }

  void remove(String name) {
    for (int i = lines.size() - 2; i >= 0; i -= 2) {
      if (lines.get(i).equalsIgnoreCase(name)) {
        lines.subList(i, i + 2).clear();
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
