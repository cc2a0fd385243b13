package dev.dewar.limits;

import static dev.dewar.Web.currentApp;

import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import dev.dewar.RouteInfo;
import dev.dewar.SetupException;
import dev.dewar.toolkit.http.Request;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Limits how often clients may call an app: in memory, or across instances in the Redis at
 * LIMITS_URL or REDIS_URL. Set it up before the app starts; it is then safe for several threads.
 *
 * <pre>{@code
 * app.install(new RateLimits());
 * app.post("/contact", contact).decorate(Limiter.of("5/minute"));
 * }</pre>
 */
public final class RateLimits implements Extension {
  record State(Counting counting, Clients clients) {}

  private static final Key<State> STATE = Key.named("limits");

  private final Map<String, Function<Request, @Nullable String>> keys = new ConcurrentHashMap<>();

  /** Makes the extension, for {@code app.install}. */
  public RateLimits() {}

  /**
   * Adds a way to tell clients apart, which a limit names in {@code by}.
   *
   * @param keyOf returns null for a request that is not to be counted
   */
  public RateLimits key(String name, Function<Request, @Nullable String> keyOf) {
    if (name.equals(Clients.ADDRESS)
        || name.equals(Clients.USER)
        || keys.putIfAbsent(name, keyOf) != null) {
      throw new SetupException("Rate limits have a key '" + name + "' already.");
    }
    return this;
  }

  @Override
  public void initApp(Dewar app) {
    app.config()
        .setDefault("LIMITS_ENABLED", true)
        .setDefault("LIMITS_HEADERS", false)
        .setDefault("LIMITS_KEY_PREFIX", "limit:")
        .setDefault("LIMITS_WHEN_DOWN", "memory");
    app.decorator(
        RateLimit.class,
        limit ->
            Limiter.of(limit.value())
                .by(limit.by())
                .methods(limit.methods())
                .shared(limit.shared()));
    app.decorator(RateLimit.Exempt.class, exempt -> Limiter.EXEMPT);
    app.onStart(() -> checkRoutes(app));
    app.checker(
        () -> {
          checkRoutes(app);
          return List.of();
        });
  }

  static State state() {
    Dewar app = currentApp();
    State known = app.attributes().get(STATE);
    if (known != null) {
      return known;
    }
    RateLimits limits = app.extension(RateLimits.class);
    return app.attributes()
        .computeIfAbsent(STATE, () -> new State(new Counting(app), new Clients(app, limits.keys)));
  }

  private static void checkRoutes(Dewar app) {
    Clients clients = state().clients();
    List<RouteInfo> routes = app.routes();
    Set<String> served = routes.stream().map(RouteInfo::method).collect(Collectors.toSet());
    for (RouteInfo route : routes) {
      for (Decorator decorator : route.decorators()) {
        if (decorator instanceof Limiter limiter && route.staticFolder() == null) {
          String where = "The route " + route.rule().path();
          clients.requireKnown(limiter.by, where);
          limiter.requireRealMethods(served, where);
        }
      }
    }
  }
}
