package dev.dewar.toolkit.routing;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A URL pattern, and the endpoint that it leads to. Each option gives a changed copy. Immutable.
 *
 * <pre>{@code
 * Rule.of("/posts/<int:id>", "show").methods("GET")
 * }</pre>
 */
public final class Rule {
  private final String path;
  private final String endpoint;
  // The rest is set only on a copy that nobody else has seen yet.
  private Set<String> methods = Set.of();
  private Set<String> implied = Set.of();
  private Map<String, Object> defaults = Map.of();
  String subdomain = "";
  String host = "";
  @Nullable Boolean strictSlashes;
  @Nullable Boolean mergeSlashes;
  @Nullable String redirectTemplate;
  @Nullable BiFunction<UrlAdapter, Map<String, Object>, String> redirectFunction;
  boolean alias;
  boolean buildOnly;

  private Rule(String path, String endpoint) {
    this.path = path;
    this.endpoint = endpoint;
  }

  /** Makes a rule that takes every method, until {@link #methods(String...)} names some. */
  public static Rule of(String path, String endpoint) {
    if (!path.startsWith("/")) {
      throw new IllegalArgumentException(
          "The rule " + Text.quote(path) + " must start with a slash.");
    }
    return new Rule(path, endpoint).checked();
  }

  /** Returns a copy that takes these methods. GET implies HEAD. */
  public Rule methods(String... methods) {
    if (methods.length == 0) {
      throw new IllegalArgumentException("The rule " + path + " needs at least one method.");
    }
    return with(copy -> copy.methods = names(methods));
  }

  /** Returns the methods that the rule takes, implied ones included. Empty if it takes all. */
  public Set<String> allowedMethods() {
    var all = new TreeSet<>(methods);
    if (!methods.isEmpty()) {
      all.addAll(implied);
    }
    if (methods.contains("GET")) {
      all.add("HEAD");
    }
    return Collections.unmodifiableSet(all);
  }

  /**
   * Returns a copy that also takes these methods, unless another rule for the same URL names them.
   */
  public Rule impliedMethods(String... methods) {
    return with(copy -> copy.implied = names(methods));
  }

  /** Says whether the rule takes the method without naming it, as one for GET takes HEAD. */
  public boolean implies(String method) {
    return !methods.isEmpty()
        && !methods.contains(method)
        && (implied.contains(method) || (method.equals("HEAD") && methods.contains("GET")));
  }

  /** Returns a copy with values that a match has besides those in the URL. */
  public Rule defaults(Map<String, ?> defaults) {
    return with(
        copy ->
            copy.defaults =
                defaults.isEmpty()
                    ? Map.of()
                    : Collections.unmodifiableMap(new TreeMap<>(defaults)));
  }

  /** Returns the defaults, in a map that cannot be changed. */
  public Map<String, Object> defaults() {
    return defaults;
  }

  /** Matches only on this subdomain, which may hold variables. */
  public Rule subdomain(String subdomain) {
    return with(copy -> copy.subdomain = subdomain).checked();
  }

  /** Matches only on this host, which may hold variables. The map must match hosts. */
  public Rule host(String host) {
    return with(copy -> copy.host = host).checked();
  }

  /** Overrides {@link UrlMap#strictSlashes}. */
  public Rule strictSlashes(boolean strict) {
    return with(copy -> copy.strictSlashes = strict);
  }

  /** Overrides {@link UrlMap#mergeSlashes}. */
  public Rule mergeSlashes(boolean merge) {
    return with(copy -> copy.mergeSlashes = merge);
  }

  /**
   * Answers with a 308 to the target, in which {@code <name>} stands for a variable. A target with
   * no leading slash is relative to the script root.
   */
  public Rule redirectTo(String target) {
    return with(copy -> copy.redirectTemplate = target);
  }

  /** Answers with a 308 to the URL that the function makes from the values. */
  public Rule redirectTo(BiFunction<UrlAdapter, Map<String, Object>, String> target) {
    return with(copy -> copy.redirectFunction = target);
  }

  /** Answers with a 308 to the endpoint's main rule. */
  public Rule alias() {
    return with(copy -> copy.alias = true);
  }

  /**
   * Returns a copy that never matches, for building links to something that is served elsewhere.
   */
  public Rule buildOnly() {
    return with(copy -> copy.buildOnly = true);
  }

  /** Returns the path as it was written, with its variables. */
  public String path() {
    return path;
  }

  /** Returns the name that a match gives, and that URLs are built by. */
  public String endpoint() {
    return endpoint;
  }

  /** Returns the names of the variables in host and path, each with the name of its converter. */
  public Map<String, String> variables() {
    var variables = new LinkedHashMap<String, String>();
    for (String pattern : List.of(subdomain, host, path)) {
      for (Token token : RuleSyntax.parse(pattern)) {
        if (token instanceof Token.Variable variable
            && variables.put(variable.name(), variable.converter()) != null) {
          throw new IllegalArgumentException(
              "The rule " + path + " has the variable " + Text.quote(variable.name()) + " twice.");
        }
      }
    }
    return Collections.unmodifiableMap(variables);
  }

  boolean names(String method) {
    return methods.isEmpty() || methods.contains(method);
  }

  private static Set<String> names(String[] methods) {
    var names = new HashSet<String>();
    for (String method : methods) {
      if (!HeaderSyntax.isToken(method)) {
        throw new IllegalArgumentException(
            Text.quote(method) + " is not an HTTP method. Give each one as a string of its own.");
      }
      names.add(Text.upper(method));
    }
    return Set.copyOf(names);
  }

  /** Whether a later rule for the same URLs would lose a method that it names. */
  boolean shadows(Rule later) {
    return methods.isEmpty() || !Collections.disjoint(methods, later.methods);
  }

  private Rule checked() {
    variables();
    return this;
  }

  private Rule with(Consumer<Rule> change) {
    var copy = new Rule(path, endpoint);
    copy.methods = methods;
    copy.implied = implied;
    copy.defaults = defaults;
    copy.subdomain = subdomain;
    copy.host = host;
    copy.strictSlashes = strictSlashes;
    copy.mergeSlashes = mergeSlashes;
    copy.redirectTemplate = redirectTemplate;
    copy.redirectFunction = redirectFunction;
    copy.alias = alias;
    copy.buildOnly = buildOnly;
    change.accept(copy);
    return copy;
  }

  @Override
  public String toString() {
    String domain = subdomain + host;
    return (methods.isEmpty() ? "" : String.join(",", new TreeSet<>(methods)) + " ")
        + (domain.isEmpty() ? "" : domain + "|")
        + path
        + " -> "
        + endpoint;
  }
}
