package dev.dewar.cache;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.Context;
import dev.dewar.Key;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;

/** A tag's stamp is the time of its last eviction, and a random number. */
final class Stamps {
  static final int SIZE = 2 * Long.BYTES;

  /** For as long, a request or a job that began before an eviction is kept from storing. */
  private static final Duration REMEMBERED = Duration.ofHours(1);

  private static final Key<Long> START = Key.named("cache_start");

  private Stamps() {}

  static byte[] fresh() {
    return at(0);
  }

  /** Voids every entry that was stored under these tags. */
  static void renew(Store store, List<String> tags) {
    store.putAll(tags, at(now()), REMEMBERED);
  }

  private static byte[] at(long time) {
    return ByteBuffer.allocate(SIZE)
        .putLong(time)
        .putLong(UUID.randomUUID().getLeastSignificantBits())
        .array();
  }

  private static long now() {
    return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
  }

  static void noteStart(Context context) {
    context.g().put(START, now());
  }

  /** The current context may then hold rows from before the change, and would store them as new. */
  static boolean isFromThisContextsTime(byte[] stamp) {
    return ByteBuffer.wrap(stamp).getLong()
        >= requireNonNullElse(Context.current().g().get(START), 0L);
  }
}
