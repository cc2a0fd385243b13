package dev.dewar.toolkit.routing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A rule in a map: parsed, with its converters made and the map's settings filled in. */
final class BoundRule {
  private static final Pattern PLACEHOLDER = Pattern.compile("<([^>]+)>");

  final Rule rule;
  final boolean strictSlashes;
  final boolean mergeSlashes;
  final List<Token> domain;
  final List<Token> path;

  /** Whether its endpoint has other rules. */
  boolean hasSiblings;

  // These two go together, in the order of the rule.
  private final String[] variables;
  private final Converter[] converters;

  /** The names of the variables and the defaults. */
  final Set<String> arguments;

  /** Equal for rules at one place in the tree that accept the same values. */
  final List<Object> signature = new ArrayList<>();

  BoundRule(
      Rule rule,
      boolean strictSlashes,
      boolean mergeSlashes,
      Map<String, Converter.Factory> factories) {
    this.rule = rule;
    this.strictSlashes = requireNonNullElse(rule.strictSlashes, strictSlashes);
    this.mergeSlashes = requireNonNullElse(rule.mergeSlashes, mergeSlashes);
    this.domain = new ArrayList<>();
    for (Token token : RuleSyntax.parse(rule.subdomain + rule.host)) {
      domain.add(inLowerCase(token));
    }
    this.path =
        RuleSyntax.parse(
            this.mergeSlashes && rule.path().contains("//")
                ? rule.path().replaceAll("/{2,}", "/")
                : rule.path());
    var made = new LinkedHashMap<String, Converter>();
    for (List<Token> tokens : List.of(domain, path)) {
      for (Token token : tokens) {
        if (token instanceof Token.Variable variable) {
          made.put(variable.name().intern(), converter(variable, factories));
          signature.add(
              List.of(
                  variable.converter().equals("default") ? "string" : variable.converter(),
                  variable.arguments()));
        }
      }
    }
    this.variables = made.keySet().toArray(new String[0]);
    this.converters = made.values().toArray(new Converter[0]);
    this.arguments = new LinkedHashSet<>(made.keySet());
    arguments.addAll(rule.defaults().keySet());
    for (Matcher name = PLACEHOLDER.matcher(requireNonNullElse(rule.redirectTemplate, ""));
        name.find(); ) {
      if (!made.containsKey(name.group(1))) {
        throw new IllegalArgumentException(
            "The rule " + rule + " redirects to " + name.group() + ", but has no such variable.");
      }
    }
  }

  /** The order in which an endpoint's rules are tried for building. */
  static Comparator<BoundRule> buildOrder() {
    return Comparator.<BoundRule, Boolean>comparing(bound -> bound.rule.alias)
        .thenComparingInt(bound -> -bound.arguments.size())
        .thenComparingInt(bound -> -bound.rule.defaults().size());
  }

  private static Token inLowerCase(Token token) {
    return token instanceof Token.Literal literal
        ? new Token.Literal(Text.lower(literal.text()))
        : token;
  }

  Converter converter(String variable) {
    return converters[Arrays.asList(variables).indexOf(variable)];
  }

  private Converter converter(Token.Variable variable, Map<String, Converter.Factory> factories) {
    String problem =
        "The rule "
            + rule.path()
            + " cannot use the converter "
            + Text.quote(variable.converter())
            + ". ";
    Converter.Factory factory = factories.get(variable.converter());
    if (factory == null) {
      throw new IllegalArgumentException(
          problem
              + "The map has "
              + new TreeSet<>(factories.keySet())
              + "; add others before the rules that use them."
              + (factories.containsKey(variable.name())
                  ? " The converter comes first: <"
                      + variable.name()
                      + ":"
                      + variable.converter()
                      + ">."
                  : ""));
    }
    try {
      return factory.create(variable.arguments());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(problem + e.getMessage(), e);
    }
  }

  /** The values of a match, or null if a converter refuses its text. */
  @Nullable Map<String, Object> convert(List<String> texts) {
    var values = new LinkedHashMap<String, Object>();
    for (int i = 0; i < variables.length; i++) {
      Object value = converters[i].toJava(texts.get(i));
      if (value == null) {
        return null;
      }
      values.put(variables[i], value);
    }
    values.putAll(rule.defaults());
    return values;
  }

  /** Why the rule cannot be built from the values, or null if it can. */
  @Nullable String objection(Map<String, ?> values, @Nullable String method) {
    if (method != null && !rule.names(method) && !rule.implies(method)) {
      return "does not take " + method;
    }
    List<String> missing =
        Stream.of(variables)
            .filter(name -> values.get(name) == null && !rule.defaults().containsKey(name))
            .toList();
    if (!missing.isEmpty()) {
      return "needs a value for " + missing.stream().map(Text::quote).collect(joining(" and "));
    }
    for (var fixed : rule.defaults().entrySet()) {
      Object given = values.get(fixed.getKey());
      if (given != null && !same(given, fixed.getValue())) {
        return "is only for " + fixed.getKey() + "=" + fixed.getValue();
      }
    }
    return null;
  }

  /** The int converter gives a Long, and a default is most likely an Integer. */
  private static boolean same(Object a, @Nullable Object b) {
    if (a instanceof Number && b instanceof Number) {
      BigDecimal x = ValueType.convert(a, BigDecimal.class);
      BigDecimal y = ValueType.convert(b, BigDecimal.class);
      return x != null && y != null && x.compareTo(y) == 0;
    }
    return a.equals(b);
  }

  String buildDomain(Map<String, ?> values) {
    var text = new StringBuilder();
    for (Token token : domain) {
      text.append(
          token instanceof Token.Variable variable
              ? text(variable.name(), values)
              : ((Token.Literal) token).text());
    }
    // Encoding the rest would not do: a value with an @ in it would still lead to another site.
    String host = Percent.asciiHost(text.toString());
    if (!host.isEmpty()
        && (!Hosts.isWellFormed(host) || (rule.host.isEmpty() && host.contains(":")))) {
      throw new IllegalArgumentException(Text.quote(text) + " cannot be part of a host name.");
    }
    return host;
  }

  String buildPath(Map<String, ?> values) {
    var text = new StringBuilder();
    Token previous = null;
    for (Token token : path) {
      // Beside the rule's own slash, one that ends a value would be merged away.
      if (token.isSlash()
          && previous instanceof Token.Variable before
          && encoded(before.name(), values).endsWith("/")) {
        text.replace(text.length() - 1, text.length(), "%2F");
      }
      previous = token;
      text.append(
          token instanceof Token.Variable variable
              ? encoded(variable.name(), values)
              : Percent.PATH.encode(((Token.Literal) token).text()));
    }
    return text.indexOf("/.") < 0
        ? text.toString()
        : Text.split(text.toString(), '/').stream()
            .map(
                segment ->
                    UrlPath.isDotSegment(segment)
                        ? segment.replace(".", "%2E").replace(";", "%3B")
                        : segment)
            .collect(joining("/"));
  }

  String fill(String template, Map<String, ?> values) {
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(name -> Matcher.quoteReplacement(encoded(name.group(1), values)));
  }

  private String encoded(String name, Map<String, ?> values) {
    String text = text(name, values);
    if (!converter(name).spansSegments()) {
      return Percent.SEGMENT.encode(text);
    }
    // A browser would resolve "..", and a slash at the start would not match: both stay in a
    // segment.
    String encoded = Percent.PATH.encode(text);
    if (Text.split(encoded, '/').stream().anyMatch(UrlPath::isDotSegment)) {
      return Percent.SEGMENT.encode(text);
    }
    return encoded.startsWith("/") ? "%2F" + encoded.substring(1) : encoded;
  }

  private String text(String name, Map<String, ?> values) {
    Object value = rule.defaults().containsKey(name) ? rule.defaults().get(name) : values.get(name);
    return converter(name).toUrl(requireNonNull(value));
  }
}
