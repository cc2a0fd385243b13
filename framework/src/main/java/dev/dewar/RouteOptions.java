package dev.dewar;

import dev.dewar.internal.setup.RouteSetup;
import dev.dewar.toolkit.http.Limits;
import dev.dewar.toolkit.routing.Rule;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The options of a route that was just added. Each method changes the route and returns this. For
 * the thread that sets the app up.
 */
public final class RouteOptions {
  private final Scaffold owner;
  private final RouteSetup route;

  RouteOptions(Scaffold owner, RouteSetup route) {
    this.owner = owner;
    this.route = route;
  }

  /** Sets the name for {@code urlFor}. Several rules may share one if they share their view. */
  public RouteOptions endpoint(String name) {
    owner.beforeChange("endpoint");
    route.endpoint(name);
    return this;
  }

  /** Sets the methods, in place of GET. HEAD comes with GET, and OPTIONS with any. */
  public RouteOptions methods(String... methods) {
    owner.beforeChange("methods");
    route.methods(List.of(methods));
    return this;
  }

  /** Sets values that the view gets besides those in the URL. */
  public RouteOptions defaults(Map<String, ?> defaults) {
    owner.beforeChange("defaults");
    route.defaults = Map.copyOf(defaults);
    return this;
  }

  /** Matches only on this subdomain of SERVER_NAME. It may hold variables. */
  public RouteOptions subdomain(String subdomain) {
    owner.beforeChange("subdomain");
    route.subdomain = subdomain;
    return this;
  }

  /** Sets the rule's rarer options, as in {@code rule(r -> r.strictSlashes(false))}. */
  public RouteOptions rule(UnaryOperator<Rule> change) {
    owner.change("rule", route.ruleChanges, change);
    return this;
  }

  /**
   * Changes the app's limits for this route, as in {@code limits(l -> l.maxContentLength(1L <<
   * 30))}.
   */
  public RouteOptions limits(UnaryOperator<Limits> change) {
    owner.beforeChange("limits");
    UnaryOperator<Limits> earlier = route.limits;
    route.limits = base -> change.apply(earlier.apply(base));
    return this;
  }

  /** Wraps the view. The first decorator is the outermost. */
  public RouteOptions decorate(Decorator decorator) {
    owner.change("decorate", route.decorators, decorator);
    return this;
  }
}
