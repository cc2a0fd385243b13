package dev.dewar.limits;

import static dev.dewar.Web.g;

import dev.dewar.Context;
import dev.dewar.Decorator;
import dev.dewar.Key;
import dev.dewar.RouteInfo;
import dev.dewar.SetupException;
import dev.dewar.View;
import dev.dewar.toolkit.http.Request;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A rate limit, as a decorator of a route, a blueprint or the app. Immutable.
 *
 * <pre>{@code
 * app.decorate(Limiter.of("600/minute").shared("site"));
 * app.route("/login", login).methods("GET", "POST").decorate(Limiter.of("5/minute").methods("POST"));
 * }</pre>
 */
public final class Limiter implements Decorator {
  /** Frees routes of the limits around them, as {@link RateLimit.Exempt} does. */
  public static final Decorator EXEMPT = view -> view;

  private static final Key<Set<BucketKey>> COUNTED = Key.named("limits_counted");

  final String by;
  private final Allowance allowance;
  private final List<String> methods;
  private final String shared;

  private Limiter(Allowance allowance, String by, List<String> methods, String shared) {
    this.allowance = allowance;
    this.by = by;
    this.methods = methods;
    this.shared = shared;
  }

  /**
   * Returns a limit for each address and each route. Rates are such as "5/minute", "100 per 2
   * hours" and "10/second; 1000/day".
   *
   * @throws IllegalArgumentException if they cannot be read
   */
  public static Limiter of(String rates) {
    return new Limiter(new Allowance(rates), Clients.ADDRESS, List.of(), "");
  }

  /**
   * Counts by "address", by "user" (and visitors by address), or by a {@linkplain RateLimits#key
   * key of the app}.
   */
  public Limiter by(String key) {
    return new Limiter(allowance, key, methods, shared);
  }

  /** Counts only these methods. HEAD goes with GET. */
  public Limiter methods(String... names) {
    return new Limiter(
        allowance,
        by,
        Stream.of(names).map(name -> name.toUpperCase(Locale.ROOT)).distinct().sorted().toList(),
        shared);
  }

  /** Has all routes with this limit and this name draw on one allowance. */
  public Limiter shared(String name) {
    return new Limiter(allowance, by, methods, name);
  }

  /**
   * Counts one use under a key, for a limit on something other than a route, such as mails to one
   * address. It works in jobs too, and needs a {@linkplain #shared name}.
   *
   * @throws dev.dewar.toolkit.http.TooManyRequests if that is one too many
   */
  public void hit(String key) {
    if (shared.isEmpty()) {
      throw new IllegalStateException(
          "Name what is counted, as in Limiter.of(\"3/hour\").shared(\"reset mails\").hit(key).");
    }
    Counting counting = RateLimits.state().counting();
    if (counting.isOn) {
      counting.count(BucketKey.of(allowance, shared, "hit", key));
    }
  }

  @Override
  public View decorate(View view) {
    return request -> {
      check(request);
      return view.handle(request);
    };
  }

  private void check(Request request) {
    RateLimits.State state = RateLimits.state();
    RouteInfo route = Context.current().route();
    if (!state.counting().isOn || route == null || !appliesTo(route, request.method())) {
      return;
    }
    String client = state.clients().keyOf(request, by);
    if (client == null) {
      return;
    }
    String scope = shared.isEmpty() ? route.rule().endpoint() : "shared " + shared;
    BucketKey key =
        BucketKey.of(allowance, methods.isEmpty() ? scope : scope + methods, by, client);
    // The same limit on a blueprint and on its route would count each call twice.
    if (route.decorators().size() == 1 || g().computeIfAbsent(COUNTED, HashSet::new).add(key)) {
      state.counting().count(key);
    }
  }

  private boolean appliesTo(RouteInfo route, String method) {
    boolean counts =
        methods.isEmpty()
            || methods.contains(method)
            || (method.equals("HEAD") && methods.contains("GET"));
    return counts
        && route.staticFolder() == null
        && route.decorators().lastIndexOf(EXEMPT) <= route.decorators().lastIndexOf(this);
  }

  /** A misspelt method would leave the route with no limit. */
  void requireRealMethods(Set<String> served, String where) {
    for (String method : methods) {
      if (!served.contains(method) && !method.matches("GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS")) {
        throw new SetupException(
            where + " has a limit on the method '" + method + "', which no route takes.");
      }
    }
  }
}
