package dev.dewar;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Limits;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.UrlPath;
import dev.dewar.toolkit.routing.Rule;
import dev.dewar.toolkit.routing.UrlAdapter;
import dev.dewar.toolkit.routing.UrlMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An app's routes as they are served: the URL map, and for each rule its view and its chain of
 * hooks.
 */
final class Routes {
  /** The hooks that apply inside a mount. */
  record Scope(Mount mount, Hooks hooks) {}

  record Served(
      Scope scope,
      View view,
      Limits limits,
      RouteOptions options,
      String subdomain,
      Map<String, RouteInfo> byMethod) {
    String pattern(Rule rule) {
      return (subdomain.isEmpty() ? "" : subdomain + "|") + rule.path();
    }
  }

  private record Owner(ViewSource target, Scope scope, Rule rule) {}

  /**
   * The longest prefix comes first; of equals, the one with fewer variables, then the one nested
   * deeper.
   */
  private record Territory(Mount mount, UrlMap urls) implements Comparable<Territory> {
    @Override
    public int compareTo(Territory other) {
      return Arrays.compare(other.rank(), rank());
    }

    private int[] rank() {
      return new int[] {
        Text.split(UrlPath.prefix(mount.prefix), '/').size(),
        -Text.split(mount.prefix, '<').size(),
        mount.scopes.size()
      };
    }
  }

  private static final String REST = "/<path:dewar_rest>";

  final UrlMap map;
  private final Settings settings;
  private final Map<Mount, Scope> scopes = new LinkedHashMap<>();
  private final Map<Rule, Served> served = new HashMap<>();
  private final Map<String, Owner> endpoints = new HashMap<>();
  private final List<Territory> territories = new ArrayList<>();
  private final Map<ViewSource, List<Rule>> rulesByTarget = new LinkedHashMap<>();
  private boolean usesSubdomains;

  Routes(Dewar app, Settings settings, Problems problems) {
    this.settings = settings;
    this.map = newMap(app);
    for (Mount mount : app.mounts) {
      List<Hooks> outermostFirst =
          new ArrayList<>(mount.scopes.stream().map(scope -> scope.scaffold.hooks).toList());
      Collections.reverse(outermostFirst);
      var scope = new Scope(mount, Hooks.chain(outermostFirst));
      scopes.put(mount, scope);
      for (RouteOptions route : routesOf(app, mount)) {
        problems.check(route.site, () -> add(route, scope, app.decorators));
      }
      if (!mount.prefix.isEmpty() || !mount.subdomain.isEmpty()) {
        problems.check(mount.scaffold.created, () -> claimTerritory(mount, app));
      }
    }
    rulesByTarget.forEach(
        (target, rules) ->
            problems.check(
                served(rules.get(0)).options.site, () -> target.check(rules, app.validators)));
    Collections.sort(territories);
    if (usesSubdomains && settings.serverName == null) {
      problems.add(
          "A route has a subdomain, so the app must know its domain. Set SERVER_NAME, for example"
              + " to example.com.");
    }
  }

  static UrlMap newMap(Dewar app) {
    var map = new UrlMap();
    app.urlMapSettings.forEach(change -> change.accept(map));
    return map;
  }

  private List<RouteOptions> routesOf(Dewar app, Mount mount) {
    var routes = new ArrayList<>(mount.scaffold.routes);
    routes.addAll(mount.ownRoutes);
    Folder folder = mount.scaffold.staticFolder;
    if (folder != null) {
      View view = request -> settings.cached(folder.send(request, request.viewArg("filename")));
      routes.add(
          0,
          new RouteOptions(
              app,
              mount.scaffold.staticUrlPath + "/<path:filename>",
              new ViewSource.Lambda(view),
              "static",
              mount.scaffold.created));
    }
    return routes;
  }

  private void add(RouteOptions route, Scope scope, Decorators decorators) {
    Mount mount = scope.mount;
    var defaults = new HashMap<>(mount.defaults);
    defaults.putAll(route.defaults);
    String subdomain = requireNonNullElse(route.subdomain, mount.subdomain);
    usesSubdomains |= !subdomain.isEmpty();
    Rule rule =
        Rule.of(mount.path(route.path), mount.qualify(route.endpoint()))
            .methods(route.methods.toArray(String[]::new))
            .impliedMethods("OPTIONS")
            .defaults(defaults)
            .subdomain(subdomain);
    for (UnaryOperator<Rule> change : route.ruleChanges) {
      rule = change.apply(rule);
    }
    map.add(rule);
    Owner earlier = endpoints.putIfAbsent(rule.endpoint(), new Owner(route.target, scope, rule));
    if (earlier != null && !earlier.target.equals(route.target)) {
      throw new IllegalArgumentException(
          "The endpoint "
              + Text.quote(rule.endpoint())
              + " has two different views, at "
              + earlier.rule.path()
              + " and "
              + rule.path()
              + ". Give one of them another endpoint.");
    }
    View view =
        Decorators.apply(
            scope.hooks.decorators,
            Decorators.apply(route.decorators, route.target.bind(rule, decorators)));
    rulesByTarget.computeIfAbsent(route.target, target -> new ArrayList<>()).add(rule);
    served.put(
        rule,
        new Served(
            scope,
            view,
            route.limits.apply(settings.limits),
            route,
            subdomain,
            describe(rule, route, scope, decorators)));
  }

  private static Map<String, RouteInfo> describe(
      Rule rule, RouteOptions route, Scope scope, Decorators known) {
    var byMethod = new LinkedHashMap<String, RouteInfo>();
    for (String method : rule.allowedMethods()) {
      ViewSource.Reflected view = route.target.methodFor(method);
      List<Decorator> all =
          Stream.of(
                  scope.hooks.decorators,
                  route.decorators,
                  view == null ? List.<Decorator>of() : known.declaredOn(view))
              .flatMap(List::stream)
              .toList();
      byMethod.put(method, new RouteInfo(rule, method, all, view));
    }
    return byMethod;
  }

  private void claimTerritory(Mount mount, Dewar app) {
    UrlMap urls = newMap(app).hostMatching(false).strictSlashes(false);
    String prefix = UrlPath.prefix(mount.prefix);
    for (String path : List.of(prefix + "/", prefix + REST)) {
      urls.add(Rule.of(path, path).subdomain(mount.subdomain));
    }
    territories.add(new Territory(mount, urls));
  }

  UrlAdapter bind(Request request) {
    return bind(map, request);
  }

  private UrlAdapter bind(UrlMap urls, Request request) {
    return usesSubdomains && settings.serverName != null
        ? urls.bind(request, settings.serverName)
        : urls.bind(request);
  }

  /** Each route once for each method that it names. */
  List<RouteInfo> all() {
    return map.rules().stream()
        .flatMap(
            rule ->
                served(rule).byMethod().values().stream()
                    .filter(route -> !rule.implies(route.method())))
        .toList();
  }

  Served served(Rule rule) {
    return requireNonNull(served.get(rule));
  }

  Scope scope(Mount mount) {
    return requireNonNull(scopes.get(mount));
  }

  Scope appScope() {
    return scopes.values().iterator().next();
  }

  /** The scope of an endpoint; the app's, if there is no such endpoint. */
  Scope scope(String endpoint) {
    Owner owner = endpoints.get(endpoint);
    return owner == null ? appScope() : owner.scope;
  }

  /**
   * Whose error handlers a request that matched no rule may get: the longest prefix first, the app
   * last.
   */
  List<Mount> mountsOver(Request request) {
    Mount app = appScope().mount;
    Stream<Mount> blueprints =
        territories.stream()
            .filter(t -> prefixValues(t, request) != null)
            .flatMap(t -> t.mount.scopes.stream())
            .filter(mount -> !mount.equals(app));
    return Stream.concat(blueprints, Stream.of(app)).distinct().toList();
  }

  /**
   * What a URL under the mount's prefix gives for the variables in that prefix, with the mount's
   * defaults.
   */
  Map<String, Object> prefixValues(Mount mount, Request request) {
    var values = new HashMap<>(mount.defaults);
    territories.stream()
        .filter(t -> t.mount.equals(mount))
        .map(t -> prefixValues(t, request))
        .filter(Objects::nonNull)
        .forEach(values::putAll);
    values.remove("dewar_rest");
    return values;
  }

  /** Null if the request lies outside the territory. */
  private @Nullable Map<String, Object> prefixValues(Territory territory, Request request) {
    try {
      return bind(
              territory.urls,
              request.toBuilder().rawPath(request.rawPath().replaceAll("/{2,}", "/")).build())
          .match()
          .values();
    } catch (HttpException e) {
      return null;
    }
  }
}
