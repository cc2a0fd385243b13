package dev.dewar.internal.routing;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.routing.Rule;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a message says of routes: their methods, and which of them are nearest to a path. */
public final class RouteText {
  private static final int NEAREST = 5;
  private static final int COMPARED_LENGTH = 200;

  private RouteText() {}

  /** Without those that come with every route. */
  public static String methods(Rule rule) {
    return rule.allowedMethods().stream()
        .filter(method -> !rule.implies(method))
        .collect(Collectors.joining(", "));
  }

  public static List<Rule> nearest(Routes routes, String path) {
    String start = path.substring(0, Math.min(path.length(), COMPARED_LENGTH));
    return routes.map.rules().stream()
        .map(rule -> Map.entry(rule, distance(rule, start)))
        .sorted(Map.Entry.comparingByValue())
        .limit(NEAREST)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A segment with a variable counts as equal to the path's segment in its place. */
  public static int distance(Rule rule, String path) {
    List<String> given = Text.split(path, '/');
    List<String> segments = Text.split(rule.path(), '/');
    for (int i = 0; i < segments.size(); i++) {
      if (segments.get(i).contains("<")) {
        int end = segments.get(i).startsWith("<path:") ? given.size() : i + 1;
        boolean missing = i >= given.size() || given.get(i).isEmpty();
        segments.set(i, missing ? "?" : String.join("/", given.subList(i, end)));
      }
    }
    return Text.distance(String.join("/", segments), path);
  }
}
