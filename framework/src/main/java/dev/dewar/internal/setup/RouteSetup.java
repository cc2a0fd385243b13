package dev.dewar.internal.setup;

import dev.dewar.Decorator;
import dev.dewar.internal.CallSite;
import dev.dewar.internal.views.ViewSource;
import dev.dewar.toolkit.http.Limits;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.routing.Rule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One route, as the app declared it. */
public final class RouteSetup {
  public final String path;
  public final ViewSource target;
  public final CallSite site;
  public final List<Decorator> decorators = new ArrayList<>();
  public final List<UnaryOperator<Rule>> ruleChanges = new ArrayList<>();
  public Map<String, Object> defaults = Map.of();
  public @Nullable String subdomain;
  public UnaryOperator<Limits> limits = UnaryOperator.identity();
  private List<String> methods = List.of("GET");
  private @Nullable String endpoint;

  public RouteSetup(String path, ViewSource target) {
    this(path, target, new CallSite());
  }

  public RouteSetup(String path, ViewSource target, CallSite site) {
    this.path = path;
    this.target = target;
    this.site = site;
    // A malformed rule fails here, where the stack trace shows who added it.
    Rule.of(path.isEmpty() ? "/" : path, "");
  }

  public void endpoint(String name) {
    endpoint = Names.check("An endpoint", name);
  }

  /** A route with no name of its own gets one that no other has. */
  public String endpoint() {
    if (endpoint != null) {
      return endpoint;
    }
    String host = subdomain == null ? "" : subdomain + "|";
    return (String.join(",", methods) + " " + host + path).replace('.', '_');
  }

  public void methods(Collection<String> names) {
    methods = names.stream().map(Text::upper).toList();
  }

  public List<String> methods() {
    return methods;
  }
}
