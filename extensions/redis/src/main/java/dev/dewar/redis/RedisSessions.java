package dev.dewar.redis;

import dev.dewar.Dewar;
import dev.dewar.Extension;
import java.util.List;

/**
 * Keeps sessions in the Redis at REDIS_URL. The cookie then holds only a random id, and a logout
 * ends the session for good. Safe for several threads.
 *
 * <pre>{@code
 * app.config().setDefault("REDIS_URL", "redis://localhost");
 * app.install(new RedisSessions());
 * }</pre>
 */
public final class RedisSessions implements Extension {
  /** Makes the extension, for {@code app.install}. */
  public RedisSessions() {}

  @Override
  public void initApp(Dewar app) {
    Redis.setDefaults(app);
    app.config().setDefault("REDIS_SESSION_PREFIX", "session:");
    var store = new RedisStore(app);
    app.sessionStore(store);
    // It checks the settings, but does not connect: the app may start before Redis does.
    app.onStart(store::redis);
    app.checker(
        () -> {
          if (app.config().containsKey("REDIS_URL")) {
            store.redis();
          }
          return List.of();
        });
    app.healthCheck("redis", store::ping);
  }
}
