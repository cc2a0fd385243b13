package dev.dewar.toolkit.http;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The entity tags of an If-Match or If-None-Match header. Tags are given without quotes. Immutable.
 */
public final class ETags {
  // Unlike in a quoted string, a backslash in a tag escapes nothing.
  private static final Pattern ITEM = Pattern.compile("(?:[Ww]/)?\"[^\"]*+\"|[^,\\s]++");

  private final List<String> items;

  private ETags(List<String> items) {
    this.items = items;
  }

  /** Reads a header's tags, also those that lack their quotes. */
  public static ETags parse(String header) {
    return new ETags(ITEM.matcher(header).results().map(MatchResult::group).toList());
  }

  /** Compares strongly, for If-Match: a weak tag matches nothing. {@code *} matches all. */
  public boolean contains(String tag) {
    return items.stream()
        .anyMatch(item -> item.equals("*") || (!isWeak(item) && bare(item).equals(tag)));
  }

  /** Compares weakly, for If-None-Match. */
  public boolean containsWeak(String tag) {
    return items.stream().anyMatch(item -> item.equals("*") || bare(item).equals(tag));
  }

  /** Says whether the header named nothing, as when it is absent. */
  public boolean isEmpty() {
    return items.isEmpty();
  }

  static boolean isWeak(String item) {
    return item.regionMatches(true, 0, "W/", 0, 2);
  }

  static String bare(String item) {
    String tag = isWeak(item) ? item.substring(2) : item;
    return tag.length() > 1 && tag.startsWith("\"") && tag.endsWith("\"")
        ? tag.substring(1, tag.length() - 1)
        : tag;
  }

  @Override
  public String toString() {
    return String.join(", ", items);
  }
}
