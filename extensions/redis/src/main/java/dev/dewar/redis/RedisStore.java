package dev.dewar.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Dewar;
import dev.dewar.SessionStore;
import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.security.Secrets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.params.SetParams;

/** Each session is one key that expires. While Redis is down, using one is a quick 503. */
final class RedisStore implements SessionStore {
  private final Dewar app;
  private volatile @Nullable Redis redis;

  RedisStore(Dewar app) {
    this.app = app;
  }

  Redis redis() {
    Redis known = redis;
    if (known == null) {
      known = Redis.at(app, "REDIS_URL");
      redis = known;
    }
    return known;
  }

  @Override
  public @Nullable String load(String cookie, Duration lifetime) {
    return cookie.matches("\\p{XDigit}{64}") ? ask(redis -> redis.get(key(cookie))) : null;
  }

  @Override
  public String save(@Nullable String cookie, String data, Duration lifetime) {
    String id = cookie != null ? cookie : Secrets.generate();
    SetParams expiry = SetParams.setParams().px(Math.max(1, lifetime.toMillis()));
    // Only if it is still there, or a slow request would undo a logout.
    String stored = ask(redis -> redis.set(key(id), data, cookie != null ? expiry.xx() : expiry));
    return stored == null ? "" : id;
  }

  @Override
  public void delete(String cookie) {
    ask(redis -> redis.del(key(cookie)));
  }

  /** A write that changes nothing. A replica, or a server that is full, answers a PING. */
  void ping() {
    ask(redis -> redis.set(key("health"), "", SetParams.setParams().xx()));
  }

  /** A hash, so that whoever reads Redis or its backups gets no cookie. */
  private String key(String id) {
    try {
      return app.config().getString("REDIS_SESSION_PREFIX")
          + HexFormat.of()
              .formatHex(MessageDigest.getInstance("SHA-256").digest(id.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  private <T> @Nullable T ask(Function<RedisClient, @Nullable T> command) {
    try {
      return redis().ask(command);
    } catch (ServiceUnavailable down) {
      throw new ServiceUnavailable("Sessions cannot be reached just now.", Redis.PAUSE);
    }
  }
}
