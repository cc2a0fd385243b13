package dev.dewar.toolkit.routing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A place in the tree of rules. The first level is the subdomain or host; each further one is a
 * segment.
 */
final class Node {
  record Edge(Part part, Node next, int age) {}

  private record Lengths(int prefix, int suffix, boolean spansSegments) {}

  private record Ends(String prefix, String suffix, boolean spansSegments) {}

  private static final Comparator<Edge> ORDER =
      Comparator.comparing(Edge::part, Part.PRECEDENCE).thenComparingInt(Edge::age);
  private static final int FEW_EDGES = 8;

  final Map<String, Node> fixed = new HashMap<>();
  final List<BoundRule> rules = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private final Map<String, Edge> edgesByKey = new HashMap<>();
  private final Map<Ends, List<Edge>> edgesByEnds = new HashMap<>();
  private final Set<Lengths> endLengths = new HashSet<>();

  void add(BoundRule bound) {
    Node node = descend(bound.domain, bound).descend(bound.path, bound);
    for (BoundRule earlier : node.rules) {
      if (earlier.signature.equals(bound.signature) && earlier.rule.shadows(bound.rule)) {
        throw new IllegalArgumentException(
            "Two rules answer the same requests: '"
                + earlier.rule
                + "' and '"
                + bound.rule
                + "'. Remove one, or give them different paths or methods.");
      }
    }
    node.rules.add(bound);
  }

  private Node descend(List<Token> tokens, BoundRule bound) {
    int slash = tokens.indexOf(Token.SLASH);
    List<Token> segment = slash < 0 ? tokens : tokens.subList(0, slash);
    if (segment.stream()
        .anyMatch(
            token ->
                token instanceof Token.Variable variable
                    && requireNonNull(bound.converters.get(variable.name())).spansSegments())) {
      boolean finalSlash = tokens.get(tokens.size() - 1).equals(Token.SLASH);
      Node end =
          along(
              new Part(
                  tokens.subList(0, tokens.size() - (finalSlash ? 1 : 0)),
                  bound.converters,
                  true,
                  finalSlash));
      return finalSlash ? end.along("") : end;
    }
    Node next =
        segment.stream().allMatch(Token.Literal.class::isInstance)
            ? along(segment.isEmpty() ? "" : ((Token.Literal) segment.get(0)).text())
            : along(new Part(segment, bound.converters, false, false));
    return slash < 0 ? next : next.descend(tokens.subList(slash + 1, tokens.size()), bound);
  }

  private Node along(String segment) {
    return fixed.computeIfAbsent(segment, key -> new Node());
  }

  private Node along(Part part) {
    Edge edge = edgesByKey.get(part.key);
    if (edge == null) {
      edge = new Edge(part, new Node(), edges.size());
      edgesByKey.put(part.key, edge);
      edges.add(-Collections.binarySearch(edges, edge, ORDER) - 1, edge);
      edgesByEnds
          .computeIfAbsent(
              new Ends(part.prefix, part.suffix, part.spansSegments), ends -> new ArrayList<>())
          .add(edge);
      endLengths.add(new Lengths(part.prefix.length(), part.suffix.length(), part.spansSegments));
    }
    return edge.next;
  }

  /**
   * The edges with variables that may match, best first. Among many, they are looked up by their
   * fixed ends.
   */
  List<Edge> edgesFor(String segment, String lastSegment) {
    if (edges.size() <= FEW_EDGES) {
      return edges;
    }
    var likely = new ArrayList<Edge>();
    for (Lengths ends : endLengths) {
      String tail = ends.spansSegments ? lastSegment : segment;
      if (ends.prefix <= segment.length() && ends.suffix <= tail.length()) {
        likely.addAll(
            edgesByEnds.getOrDefault(
                new Ends(
                    segment.substring(0, ends.prefix),
                    tail.substring(tail.length() - ends.suffix),
                    ends.spansSegments),
                List.of()));
      }
    }
    likely.sort(ORDER);
    return likely;
  }
}
