package dev.dewar.toolkit.routing;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A set of rules. The most specific rule wins, in whatever order they were added. Set the options,
 * then add the rules; from then on the map is safe for several threads.
 *
 * <pre>{@code
 * var map = new UrlMap().add(Rule.of("/posts/<int:id>", "show"));
 * Match match = map.bind(request).match();
 * }</pre>
 */
public final class UrlMap {
  final Node root = new Node();
  final Map<String, List<BoundRule>> byEndpoint = new HashMap<>();
  boolean mergeSlashes = true;
  boolean redirectDefaults = true;
  boolean hostMatching;
  private boolean strictSlashes = true;
  private final Map<String, Part> parts = new HashMap<>();
  private final List<Rule> rules = new ArrayList<>();
  private final Map<String, Converter.Factory> converters = new HashMap<>();

  /** Makes a map with the built-in converters, and no rules. */
  public UrlMap() {
    // Rules with the same converter share it, so that a large map stays small.
    var made = new HashMap<String, Converter>();
    for (String name : BuiltIn.NAMES) {
      converters.put(
          name,
          arguments ->
              arguments.positional().isEmpty() && arguments.named().isEmpty()
                  ? made.computeIfAbsent(name, key -> BuiltIn.create(name, arguments))
                  : BuiltIn.create(name, arguments));
    }
  }

  /**
   * Sets whether a final slash matters. By default, {@code /a} is redirected to a rule {@code /a/},
   * and {@code /a/} does not match a rule {@code /a}. When off, both match.
   */
  public UrlMap strictSlashes(boolean strict) {
    checkEmpty();
    strictSlashes = strict;
    return this;
  }

  /**
   * Sets whether repeated slashes are merged. By default, a path that matches only once repeated
   * slashes are merged is redirected.
   */
  public UrlMap mergeSlashes(boolean merge) {
    checkEmpty();
    mergeSlashes = merge;
    return this;
  }

  /**
   * Sets whether defaults are redirected. By default, a URL that spells out another rule's defaults
   * is redirected to that rule.
   */
  public UrlMap redirectDefaults(boolean redirect) {
    checkEmpty();
    redirectDefaults = redirect;
    return this;
  }

  /**
   * Sets whether rules match on the whole host, which by default they do not. When on, each rule
   * names its whole host, with the port, and none a subdomain.
   */
  public UrlMap hostMatching(boolean byHost) {
    checkEmpty();
    hostMatching = byHost;
    return this;
  }

  private void checkEmpty() {
    if (!rules.isEmpty()) {
      throw new IllegalStateException("Set the options of a URL map before adding its rules.");
    }
  }

  /** Makes a converter known to the rules that are added from now on. */
  public UrlMap converter(String name, Converter.Factory factory) {
    converters.put(name, factory);
    return this;
  }

  /**
   * Adds a rule.
   *
   * @throws IllegalArgumentException if it misuses a converter, or repeats an earlier rule
   */
  public UrlMap add(Rule rule) {
    if (hostMatching ? !rule.subdomain.isEmpty() || rule.host.isEmpty() : !rule.host.isEmpty()) {
      throw new IllegalArgumentException(
          "The rule "
              + rule
              + (hostMatching
                  ? " needs a host and no subdomain, since the map matches hosts."
                  : " names a host. Turn on hostMatching first."));
    }
    var bound = new BoundRule(rule, strictSlashes, mergeSlashes, converters);
    if (!rule.buildOnly) {
      root.add(bound, parts);
    }
    List<BoundRule> siblings =
        byEndpoint.putIfAbsent(rule.endpoint(), new ArrayList<>(List.of(bound)));
    if (siblings != null) {
      siblings.get(0).hasSiblings = true;
      bound.hasSiblings = true;
      siblings.add(bound);
      siblings.sort(BoundRule.buildOrder());
    }
    rules.add(rule);
    return this;
  }

  /** Returns the rules, in the order in which they were added. */
  public List<Rule> rules() {
    return List.copyOf(rules);
  }

  /** Returns the map as a request sees it: with its scheme, host and script root. */
  public UrlAdapter bind(Request request) {
    return new UrlAdapter(
        this,
        new Origin(request.scheme(), Text.lower(request.host()), "", request.scriptRoot()),
        request);
  }

  /**
   * Binds the map to a request, for rules with subdomains: these are what the request's host has
   * before the server name. On any other host, nothing matches.
   */
  public UrlAdapter bind(Request request, String serverName) {
    String host = Text.lower(request.host());
    String subdomain = Hosts.subdomain(host, serverName);
    // The request's own port is the one that works, whichever the server name has.
    String name =
        subdomain == null
            ? Origin.canonical(serverName)
            : host.substring(subdomain.isEmpty() ? 0 : subdomain.length() + 1);
    return new UrlAdapter(
        this, new Origin(request.scheme(), name, subdomain, request.scriptRoot()), request);
  }

  /** Returns the map at a base URL such as {@code https://example.com/shop}, with no request. */
  public UrlAdapter bind(String baseUrl) {
    if (baseUrl.startsWith("/")) {
      throw new IllegalArgumentException(
          "A base URL starts with http:// or https://, unlike " + Text.quote(baseUrl) + ".");
    }
    try (var base = Request.builder("GET", baseUrl).build()) {
      return new UrlAdapter(
          this,
          new Origin(base.scheme(), Text.lower(base.host()), "", UrlPath.prefix(base.path())),
          null);
    }
  }
}
