package dev.dewar.toolkit.http;

import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A Cache-Control header. Immutable.
 *
 * @param directives with names in lower case; one without an argument has an empty value
 */
public record CacheControl(Map<String, String> directives) {
  public CacheControl {
    directives = Collections.unmodifiableMap(new LinkedHashMap<>(directives));
  }

  /** Leaves out whatever is malformed. */
  public static CacheControl parse(String header) {
    return new CacheControl(HeaderSyntax.pairs(header, ','));
  }

  /** Returns max-age; null if it is absent or no number of seconds. */
  public @Nullable Duration maxAge() {
    long seconds = Text.digits(directives.getOrDefault("max-age", ""));
    return seconds < 0 ? null : Duration.ofSeconds(seconds);
  }

  /** Says whether a stored copy must be checked with the server before it is used. */
  public boolean noCache() {
    return directives.containsKey("no-cache");
  }

  /** Says whether no copy may be stored at all. */
  public boolean noStore() {
    return directives.containsKey("no-store");
  }

  /** Returns a copy with a directive, such as "private" or "s-maxage=600". */
  public CacheControl with(String directive) {
    Map<String, String> added = parse(directive).directives;
    if (added.isEmpty()) {
      throw new IllegalArgumentException(
          Text.quote(directive) + " is not a directive of Cache-Control.");
    }
    var all = new LinkedHashMap<>(directives);
    if (added.containsKey("private") || added.containsKey("public")) {
      all.keySet().removeAll(Set.of("private", "public"));
    }
    all.putAll(added);
    return new CacheControl(all);
  }

  /** Returns a copy without the directive of this name. */
  public CacheControl without(String name) {
    var rest = new LinkedHashMap<>(directives);
    rest.remove(Text.lower(name));
    return new CacheControl(rest);
  }

  CacheControl freshFor(Duration age) {
    if (age.isNegative()) {
      throw new IllegalArgumentException("A max-age cannot be negative: " + age + ".");
    }
    if (age.isZero()) {
      return without("public").without("max-age").with("no-cache");
    }
    CacheControl stored = without("no-cache").without("no-store").without("max-age");
    return (directives.containsKey("private") ? stored : stored.with("public"))
        .with("max-age=" + age.toSeconds());
  }

  @Override
  public String toString() {
    return directives.entrySet().stream()
        .map(
            d ->
                d.getValue().isEmpty()
                    ? d.getKey()
                    : d.getKey() + "=" + HeaderSyntax.quoteIfNeeded(d.getValue()))
        .collect(joining(", "));
  }
}
