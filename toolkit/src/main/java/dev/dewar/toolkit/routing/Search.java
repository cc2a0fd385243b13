package dev.dewar.toolkit.routing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One walk of the tree, for one URL and method. No node is visited twice. */
final class Search {
  /**
   * A rule whose pattern fits.
   *
   * @param values null if a converter refused its text
   */
  record Hit(BoundRule bound, @Nullable Map<String, Object> values, boolean needsSlash) {}

  /** The methods of the rules that fit in all but the method. */
  Set<String> allowed = Set.of();

  /** The first rule that fit until a converter refused. */
  @Nullable Hit refused;

  private final List<String> segments;
  private final String method;
  private final List<String> texts = new ArrayList<>();

  /** The segments are decoded, and start with the subdomain or host. */
  Search(List<String> segments, String method) {
    this.segments = segments;
    this.method = method;
  }

  @Nullable Hit from(Node node, int at) {
    if (at == segments.size()) {
      Hit hit = accept(node, false, false);
      Node withSlash = node.child("");
      return hit != null || withSlash == null ? hit : accept(withSlash, true, false);
    }
    String segment = segments.get(at);
    Node fixed = node.child(segment);
    Hit hit = fixed == null ? null : from(fixed, at + 1);
    if (hit != null) {
      return hit;
    }
    int last = segments.size() - (segments.get(segments.size() - 1).isEmpty() ? 2 : 1);
    for (Edges.Edge edge :
        node.edgesFor(segment, at == 0 ? segment : segments.get(Math.max(at, last)))) {
      hit = along(edge, at);
      if (hit != null) {
        return hit;
      }
    }
    return at == segments.size() - 1 && segment.isEmpty() ? accept(node, false, true) : null;
  }

  private @Nullable Hit along(Edges.Edge edge, int at) {
    Part part = edge.part();
    int end = part.spansSegments && at > 0 ? segments.size() : at + 1;
    if (part.beforeFinalSlash && end - at > 1 && segments.get(end - 1).isEmpty()) {
      end--;
      if (segments.get(end - 1).isEmpty()) {
        return null;
      }
    }
    int known = texts.size();
    Hit hit = part.match(segments, at, end, texts) ? from(edge.next(), end) : null;
    while (texts.size() > known) {
      texts.remove(texts.size() - 1);
    }
    return hit;
  }

  private @Nullable Hit accept(Node node, boolean slashMissing, boolean slashExtra) {
    Hit implied = null;
    for (BoundRule bound : node.rules) {
      if (slashExtra && bound.strictSlashes) {
        continue;
      }
      boolean named = bound.rule.names(method);
      if (!named && !bound.rule.implies(method)) {
        // After a refusal only a full match counts, so a miss gets the status that Werkzeug gives
        // it.
        if (!slashMissing && refused == null) {
          allow(bound.rule.allowedMethods());
        }
        continue;
      }
      var hit = new Hit(bound, bound.convert(texts), slashMissing && bound.strictSlashes);
      if (hit.values == null) {
        refused = refused == null ? hit : refused;
        // Werkzeug's numbers have no limit, so there the view would answer, with a 404.
        if (texts.stream().anyMatch(text -> text.matches("-?\\d{19,}"))) {
          allowed = Set.of();
        }
      } else if (named) {
        return hit;
      } else if (implied == null) {
        implied = hit;
      }
    }
    return implied;
  }

  void allow(Set<String> methods) {
    allowed = new HashSet<>(allowed);
    allowed.addAll(methods);
  }
}
