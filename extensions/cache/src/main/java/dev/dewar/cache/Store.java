package dev.dewar.cache;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bytes under keys that expire. While the store is down, each method throws a ServiceUnavailable.
 */
sealed interface Store permits MemoryStore, RedisStore {
  /** Returns a value or null for each key. */
  List<byte @Nullable []> getAll(List<String> keys);

  void put(String key, byte[] value, Duration lifetime);

  /**
   * Returns the key's value, which is this one if it had none. It then lasts at least that long.
   */
  byte[] keep(String key, byte[] value, Duration lifetime);

  void putAll(List<String> keys, byte[] value, Duration lifetime);

  /** Returns what gives the right to load a key back; null if another instance has that right. */
  @Nullable Runnable lease(String key, Duration lifetime);
}
