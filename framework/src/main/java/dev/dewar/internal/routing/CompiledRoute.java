package dev.dewar.internal.routing;

import dev.dewar.RouteInfo;
import dev.dewar.View;
import dev.dewar.internal.setup.RouteSetup;
import dev.dewar.toolkit.http.Limits;
import dev.dewar.toolkit.routing.Rule;
import java.util.Map;

/**
 * A route as it is served.
 *
 * @param view with all its decorators
 * @param byMethod what extensions are shown of it
 */
public record CompiledRoute(
    Scope scope,
    View view,
    Limits limits,
    RouteSetup setup,
    String subdomain,
    Map<String, RouteInfo> byMethod) {
  public String pattern(Rule rule) {
    return (subdomain.isEmpty() ? "" : subdomain + "|") + rule.path();
  }
}
