package dev.dewar.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.SessionStore;
import dev.dewar.SetupException;
import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.security.Secrets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.ConnectionPoolConfig;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.params.SetParams;

/** Each session is one key that expires. While Redis is down, using one is a quick 503. */
final class RedisStore implements SessionStore, AutoCloseable {
  /**
   * After a failure, requests are refused for this long without each waiting for its own timeout.
   */
  private static final Duration PAUSE = Duration.ofSeconds(1);

  private final Dewar app;
  private final AtomicReference<@Nullable RedisClient> client = new AtomicReference<>();
  private final AtomicLong warnedAt = new AtomicLong(System.nanoTime() - PAUSE.toNanos());
  private volatile long pausedUntil = System.nanoTime();

  RedisStore(Dewar app) {
    this.app = app;
  }

  RedisClient client() {
    return requireNonNull(
        client.updateAndGet(known -> known != null ? known : connect(app.config())));
  }

  private static RedisClient connect(Config config) {
    String url = config.getString("REDIS_URL").strip();
    Duration timeout = config.getDuration("REDIS_TIMEOUT");
    var pool = new ConnectionPoolConfig();
    pool.setMaxTotal(config.getInt("REDIS_POOL_SIZE"));
    pool.setMaxIdle(pool.getMaxTotal());
    pool.setMaxWait(timeout);
    try {
      RedisUrl address = RedisUrl.parse(url);
      return RedisClient.builder()
          .hostAndPort(address.host(), address.port())
          .clientConfig(
              DefaultJedisClientConfig.builder(address.settings())
                  .timeoutMillis((int) timeout.toMillis())
                  .build())
          .poolConfig(pool)
          .build();
    } catch (IllegalArgumentException | JedisException e) {
      // The value is left out, since it may hold a password.
      throw new SetupException(
          "REDIS_URL (from "
              + config.source("REDIS_URL")
              + ") must be like redis://:password@host:6379/0, or rediss:// for TLS.");
    }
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
    if (System.nanoTime() - pausedUntil >= 0) {
      try {
        return askTwice(command);
      } catch (JedisException e) {
        // A refusal comes at once, and a replica can still be read.
        if (!(e instanceof JedisDataException)) {
          pausedUntil = System.nanoTime() + PAUSE.toNanos();
        }
        warn(e);
      }
    }
    throw new ServiceUnavailable("Sessions cannot be reached just now.", PAUSE);
  }

  /** Each command can be repeated. */
  private <T> @Nullable T askTwice(Function<RedisClient, @Nullable T> command) {
    try {
      return command.apply(client());
    } catch (JedisException e) {
      if (!(e instanceof JedisConnectionException || isFromReplica(e))) {
        throw e;
      }
      // The pool's connections may be from before a restart or a failover.
      client().getPool().clear();
      return command.apply(client());
    }
  }

  private static boolean isFromReplica(JedisException refusal) {
    return String.valueOf(refusal.getMessage()).matches("(?s)(READONLY|MASTERDOWN) .*");
  }

  private void warn(JedisException failure) {
    long now = System.nanoTime();
    long last = warnedAt.get();
    if (now - last >= PAUSE.toNanos() && warnedAt.compareAndSet(last, now)) {
      app.logger().warn("Redis cannot be used: {}", failure.getMessage());
    }
  }

  @Override
  public void close() {
    Optional.ofNullable(client.get()).ifPresent(RedisClient::close);
  }
}
