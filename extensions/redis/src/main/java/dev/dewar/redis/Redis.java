package dev.dewar.redis;

import dev.dewar.Dewar;
import dev.dewar.Key;
import dev.dewar.SetupException;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.ConnectionPoolConfig;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisException;

/**
 * An app's connections to one Redis, which its sessions, limits, cache and broadcasts share. Every
 * wait has a timeout, and while the server is down a call fails at once. Safe for several threads.
 *
 * <pre>{@code
 * String motto = Redis.at(app, "REDIS_URL").ask(redis -> redis.get("motto"));
 * }</pre>
 */
public final class Redis {
  /** After a failure, calls are refused for this long without each waiting for its own timeout. */
  static final Duration PAUSE = Duration.ofSeconds(1);

  private static final Key<Map<String, Redis>> BY_URL = Key.named("redis");

  private final Dewar app;
  private final HostAndPort server;
  private final JedisClientConfig settings;
  private final RedisClient client;
  private final AtomicLong warnedAt = new AtomicLong(System.nanoTime() - PAUSE.toNanos());
  private final AtomicLong pausedUntil = new AtomicLong(System.nanoTime());
  private volatile boolean down;

  private Redis(Dewar app, RedisUrl address) {
    this.app = app;
    Duration timeout = app.config().getDuration("REDIS_TIMEOUT");
    var pool = new ConnectionPoolConfig();
    pool.setMaxTotal(app.config().getInt("REDIS_POOL_SIZE"));
    pool.setMaxIdle(pool.getMaxTotal());
    pool.setMaxWait(timeout);
    server = new HostAndPort(address.host(), address.port());
    settings =
        DefaultJedisClientConfig.builder(address.settings())
            .timeoutMillis((int) timeout.toMillis())
            .build();
    client =
        RedisClient.builder().hostAndPort(server).clientConfig(settings).poolConfig(pool).build();
    app.onClose(client);
  }

  /**
   * Returns the connections to the URL in a setting. They close with the app, and open only when
   * they are needed, so the app may start before Redis does.
   *
   * @throws SetupException if the URL is malformed
   */
  public static Redis at(Dewar app, String setting) {
    setDefaults(app);
    return app.attributes()
        .computeIfAbsent(BY_URL, ConcurrentHashMap::new)
        .computeIfAbsent(app.config().getString(setting).strip(), url -> open(app, setting, url));
  }

  static void setDefaults(Dewar app) {
    app.config().setDefault("REDIS_TIMEOUT", "500ms").setDefault("REDIS_POOL_SIZE", 32);
  }

  private static Redis open(Dewar app, String setting, String url) {
    try {
      return new Redis(app, RedisUrl.parse(url));
    } catch (IllegalArgumentException | JedisException e) {
      // The value is left out, since it may hold a password.
      throw new SetupException(
          setting
              + " (from "
              + app.config().source(setting)
              + ") must be like redis://:password@host:6379/0, or rediss:// for TLS.");
    }
  }

  /**
   * Runs commands, and returns their result. They run a second time if the connection turns out to
   * be broken, so they must bear that.
   *
   * @throws ServiceUnavailable if Redis is down or refuses them. The log says why
   */
  public <T> @Nullable T ask(Function<RedisClient, @Nullable T> commands) {
    if (mayTry()) {
      try {
        T result = askTwice(commands);
        if (down) {
          down = false;
        }
        return result;
      } catch (JedisException e) {
        // A refusal comes at once, and a replica can still be read.
        pausedUntil.set(System.nanoTime() + PAUSE.toNanos());
        down = !(e instanceof JedisDataException);
        warn(e);
      }
    }
    throw new ServiceUnavailable(
        "A service that this site needs cannot be reached just now.", PAUSE);
  }

  /** After each pause one caller finds out whether Redis is back, and the others do not wait. */
  private boolean mayTry() {
    if (!down) {
      return true;
    }
    long now = System.nanoTime();
    long until = pausedUntil.get();
    return now - until >= 0 && pausedUntil.compareAndSet(until, now + PAUSE.toNanos());
  }

  private <T> @Nullable T askTwice(Function<RedisClient, @Nullable T> commands) {
    try {
      return commands.apply(client);
    } catch (JedisException e) {
      if (!(e instanceof JedisConnectionException || isFromReplica(e))) {
        throw e;
      }
      // The pool's connections may be from before a restart or a failover.
      client.getPool().clear();
      return commands.apply(client);
    }
  }

  private static boolean isFromReplica(JedisException refusal) {
    return String.valueOf(refusal.getMessage()).matches("(?s)(READONLY|MASTERDOWN) .*");
  }

  /** Opens a connection outside the pool, such as for a subscription. The caller closes it. */
  public Jedis connect() {
    // Such a connection cannot negotiate its protocol, and would warn of that each time.
    return new Jedis(
        server,
        DefaultJedisClientConfig.builder().from(settings).autoNegotiateProtocol(false).build());
  }

  private void warn(JedisException failure) {
    long now = System.nanoTime();
    long last = warnedAt.get();
    if (now - last >= PAUSE.toNanos() && warnedAt.compareAndSet(last, now)) {
      app.logger().warn("Redis cannot be used: {}", failure.getMessage());
    }
  }
}
