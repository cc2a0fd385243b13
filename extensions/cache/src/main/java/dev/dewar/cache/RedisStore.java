package dev.dewar.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dewar.Dewar;
import dev.dewar.redis.Redis;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.params.SetParams;

/** The store that all instances share. */
final class RedisStore implements Store {
  private static final byte[] KEEP =
      """
      redis.call('set', KEYS[1], ARGV[1], 'NX', 'PX', ARGV[2])
      if redis.call('pttl', KEYS[1]) < tonumber(ARGV[2]) then redis.call('pexpire', KEYS[1], ARGV[2]) end
      return redis.call('get', KEYS[1])
      """
          .getBytes(UTF_8);
  private static final byte[] PUT_ALL =
      "for _, key in ipairs(KEYS) do redis.call('set', key, ARGV[1], 'PX', ARGV[2]) end"
          .getBytes(UTF_8);
  private static final String GIVE_BACK =
      "if redis.call('get', KEYS[1]) == ARGV[1] then redis.call('del', KEYS[1]) end";

  private final Redis redis;
  private final String prefix;

  RedisStore(Dewar app, String setting) {
    redis = Redis.at(app, setting);
    prefix = app.config().getString("CACHE_KEY_PREFIX");
  }

  private byte[] named(String key) {
    return (prefix + key).getBytes(UTF_8);
  }

  private byte[][] named(List<String> keys) {
    return keys.stream().map(this::named).toArray(byte[][]::new);
  }

  private static long millis(Duration lifetime) {
    return Math.max(1, lifetime.toMillis());
  }

  @Override
  public List<byte @Nullable []> getAll(List<String> keys) {
    return requireNonNull(redis.ask(client -> client.mget(named(keys))));
  }

  @Override
  public void put(String key, byte[] value, Duration lifetime) {
    redis.ask(client -> client.set(named(key), value, SetParams.setParams().px(millis(lifetime))));
  }

  @Override
  public byte[] keep(String key, byte[] value, Duration lifetime) {
    byte[] time = Long.toString(millis(lifetime)).getBytes(UTF_8);
    return (byte[])
        requireNonNull(redis.ask(client -> client.eval(KEEP, 1, named(key), value, time)));
  }

  @Override
  public void putAll(List<String> keys, byte[] value, Duration lifetime) {
    byte[] time = Long.toString(millis(lifetime)).getBytes(UTF_8);
    redis.ask(client -> client.eval(PUT_ALL, List.of(named(keys)), List.of(value, time)));
  }

  @Override
  public @Nullable Runnable lease(String key, Duration lifetime) {
    String name = prefix + "lease:" + key;
    String holder = UUID.randomUUID().toString();
    if (redis.ask(
            client -> client.set(name, holder, SetParams.setParams().nx().px(millis(lifetime))))
        == null) {
      return null;
    }
    return () -> {
      try {
        redis.ask(client -> client.eval(GIVE_BACK, 1, name, holder));
      } catch (ServiceUnavailable down) {
        // It expires by itself.
      }
    };
  }
}
