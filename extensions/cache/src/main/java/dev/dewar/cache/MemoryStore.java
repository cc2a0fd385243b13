package dev.dewar.cache;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The store of one process, bounded in bytes. */
final class MemoryStore implements Store {
  private static final int BYTES_PER_ENTRY = 200;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Held(byte[] value, Duration lifetime) {}

  private final com.github.benmanes.caffeine.cache.Cache<String, Held> held;

  MemoryStore(long bytes) {
    held =
        Caffeine.newBuilder()
            .maximumWeight(bytes)
            .<String, Held>weigher(
                (key, entry) -> BYTES_PER_ENTRY + key.length() + entry.value.length)
            .expireAfter(Expiry.writing((String key, Held entry) -> entry.lifetime))
            // On another thread, eviction could fall behind a flood.
            .executor(Runnable::run)
            .build();
  }

  @Override
  public List<byte @Nullable []> getAll(List<String> keys) {
    var values = new ArrayList<byte @Nullable []>(keys.size());
    for (String key : keys) {
      Held entry = held.getIfPresent(key);
      values.add(entry == null ? null : entry.value);
    }
    return values;
  }

  @Override
  public void put(String key, byte[] value, Duration lifetime) {
    held.put(key, new Held(value, lifetime));
  }

  @Override
  public byte[] keep(String key, byte[] value, Duration lifetime) {
    return requireNonNull(
            held.asMap()
                .merge(
                    key,
                    new Held(value, lifetime),
                    (old, given) ->
                        new Held(old.value, Collections.max(List.of(old.lifetime, lifetime)))))
        .value;
  }

  @Override
  public void putAll(List<String> keys, byte[] value, Duration lifetime) {
    keys.forEach(key -> put(key, value, lifetime));
  }

  @Override
  public Runnable lease(String key, Duration lifetime) {
    return () -> {};
  }
}
