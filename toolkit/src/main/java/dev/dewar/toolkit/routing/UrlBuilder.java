package dev.dewar.toolkit.routing;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.Percent;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the rule for an endpoint and its values, and spells the URL. */
record UrlBuilder(UrlMap map, Origin origin) {
  static final Set<String> OPTIONS = Set.of("_anchor", "_method", "_scheme", "_external");
  private static final Set<String> SCHEMES = Set.of("http", "https", "ws", "wss");

  private record Built(BoundRule bound, String domain, String path) {}

  String build(String endpoint, Map<String, ?> given) {
    Map<String, ?> values = plain(given);
    List<BoundRule> rules = map.byEndpoint.get(endpoint);
    if (rules == null) {
      throw new BuildException(
          "No endpoint "
              + Text.quote(endpoint)
              + "."
              + Text.didYouMean(endpoint, map.byEndpoint.keySet()));
    }
    Object method = values.get("_method");
    var objections = new LinkedHashMap<String, String>();
    Built built =
        choose(rules, values, method == null ? "GET" : Text.upper(method.toString()), objections);
    if (built == null && method == null) {
      built = choose(rules, values, null, objections);
    }
    if (built == null) {
      throw new BuildException(
          "No URL for "
              + Text.quote(endpoint)
              + ": "
              + objections.entrySet().stream()
                  .map(o -> o.getKey() + " " + o.getValue())
                  .collect(joining("; "))
              + ".");
    }
    Object anchor = values.get("_anchor");
    String rest =
        origin.root()
            + built.path
            + query(values, built.bound.arguments)
            + (anchor == null ? "" : "#" + Percent.URL.encode(anchor.toString()));
    Object scheme = values.get("_scheme");
    if (scheme != null && !SCHEMES.contains(scheme.toString())) {
      throw new BuildException(
          "_scheme must be http, https, ws or wss, not " + Text.quote(scheme) + ".");
    }
    boolean external =
        scheme != null
            || Objects.equals(values.get("_external"), true)
            || !built.domain.equals(currentDomain())
            || rest.startsWith("//");
    return external
        ? requireNonNullElse(scheme, origin.scheme()) + "://" + host(built.domain) + rest
        : rest;
  }

  /**
   * Without Optionals, and in a fixed order: Map.of changes its order from run to run, and a link
   * must not.
   */
  private static Map<String, ?> plain(Map<String, ?> given) {
    Map<String, @Nullable Object> values =
        given.size() < 2 || given.keySet().spliterator().hasCharacteristics(Spliterator.ORDERED)
            ? new LinkedHashMap<>(given)
            : new TreeMap<>(given);
    values.replaceAll(
        (name, value) -> value instanceof Optional<?> maybe ? maybe.orElse(null) : value);
    return values;
  }

  private @Nullable Built choose(
      List<BoundRule> rules,
      Map<String, ?> values,
      @Nullable String method,
      Map<String, String> objections) {
    Built elsewhere = null;
    for (BoundRule bound : rules) {
      String objection = bound.objection(values, method);
      if (objection != null) {
        objections.put(bound.rule.path(), objection);
        continue;
      }
      try {
        var built = new Built(bound, bound.buildDomain(values), bound.buildPath(values));
        if (!map.hostMatching || built.domain.equals(origin.serverName())) {
          return built;
        }
        elsewhere = elsewhere == null ? built : elsewhere;
      } catch (IllegalArgumentException e) {
        objections.put(bound.rule.path(), "refuses a value (" + e.getMessage() + ")");
      }
    }
    return elsewhere;
  }

  private static String query(Map<String, ?> values, Set<String> used) {
    var names = new ArrayList<>(values.keySet());
    names.removeIf(name -> used.contains(name) || OPTIONS.contains(name));

    var query = new StringJoiner("&", "?", "").setEmptyValue("");
    for (String name : names) {
      Object value = values.get(name);
      Collection<?> items =
          value instanceof Collection<?> many
              ? many
              : value != null && value.getClass().isArray()
                  ? IntStream.range(0, Array.getLength(value))
                      .mapToObj(i -> Array.get(value, i))
                      .toList()
                  : Collections.singleton(value);
      for (Object item : items) {
        if (item != null) {
          query.add(Percent.field(name, item.toString()));
        }
      }
    }
    return query.toString();
  }

  /** The subdomain or host that the map is bound to. */
  @Nullable String currentDomain() {
    return map.hostMatching ? origin.serverName() : origin.subdomain();
  }

  String host(@Nullable String domain) {
    if (domain == null || domain.isEmpty()) {
      return origin.serverName();
    }
    return map.hostMatching ? domain : domain + "." + origin.serverName();
  }

  String external(String domain, String path) {
    return origin.scheme() + "://" + host(domain) + origin.root() + path;
  }
}
