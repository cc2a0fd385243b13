package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.HeaderSyntax;
import java.util.List;

/**
 * The entity tags of an If-Match or If-None-Match header. Tags are given without quotes. Immutable.
 */
public final class ETags {
  private final List<String> items;

  private ETags(List<String> items) {
    this.items = items;
  }

  public static ETags parse(String header) {
    return new ETags(HeaderSyntax.items(header, ','));
  }

  /** The strong comparison, for If-Match: a weak tag matches nothing. {@code *} matches all. */
  public boolean contains(String tag) {
    return items.stream()
        .anyMatch(item -> item.equals("*") || (!isWeak(item) && bare(item).equals(tag)));
  }

  /** The weak comparison, for If-None-Match. */
  public boolean containsWeak(String tag) {
    return items.stream().anyMatch(item -> item.equals("*") || bare(item).equals(tag));
  }

  public boolean isEmpty() {
    return items.isEmpty();
  }

  static boolean isWeak(String item) {
    return item.regionMatches(true, 0, "W/", 0, 2);
  }

  static String bare(String item) {
    return HeaderSyntax.unquote(isWeak(item) ? item.substring(2) : item);
  }

  @Override
  public String toString() {
    return String.join(", ", items);
  }
}
