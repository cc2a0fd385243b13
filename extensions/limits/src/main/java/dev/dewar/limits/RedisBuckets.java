package dev.dewar.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dewar.Dewar;
import dev.dewar.limits.Allowance.Verdict;
import dev.dewar.redis.Redis;
import dev.dewar.toolkit.http.ServiceUnavailable;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.distributed.ExpirationAfterWriteStrategy;
import io.github.bucket4j.redis.jedis.Bucket4jJedis;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.stream.Stream;

/** The buckets that all instances share. Each is one key, which expires when it is full again. */
final class RedisBuckets {
  private final Redis redis;
  private final String prefix;
  private final Duration patience;

  /**
   * A bucket changes by compare-and-swap, at which this instance's threads would only foil each
   * other.
   */
  private final List<ReentrantLock> turns = Stream.generate(ReentrantLock::new).limit(256).toList();

  RedisBuckets(Dewar app, String setting) {
    redis = Redis.at(app, setting);
    patience = app.config().getDuration("REDIS_TIMEOUT").multipliedBy(3);
    prefix = app.config().getString("LIMITS_KEY_PREFIX");
  }

  /** Throws a ServiceUnavailable while Redis is down. */
  Verdict take(BucketKey key, Function<Bucket, Verdict> taking) {
    byte[] name = (prefix + key.inRedis()).getBytes(UTF_8);
    ReentrantLock turn = turns.get(Math.floorMod(key.hashCode(), turns.size()));
    await(turn);
    try {
      return requireNonNull(
          redis.ask(
              client ->
                  taking.apply(
                      Bucket4jJedis.casBasedBuilder(client)
                          .expirationAfterWrite(
                              ExpirationAfterWriteStrategy.basedOnTimeForRefillingBucketUpToMax(
                                  Duration.ofMillis(1)))
                          .build()
                          .getProxy(name, () -> key.allowance().bucket))));
    } finally {
      turn.unlock();
    }
  }

  /** A Redis that is too slow to serve the line counts as down. */
  private void await(ReentrantLock turn) {
    try {
      if (turn.tryLock(patience.toNanos(), TimeUnit.NANOSECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new ServiceUnavailable("Calls cannot be counted just now.", Duration.ofSeconds(1));
  }
}
