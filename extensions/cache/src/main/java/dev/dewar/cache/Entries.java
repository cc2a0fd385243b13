package dev.dewar.cache;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.Activity;
import dev.dewar.Config;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * One app's cache. An entry is stored with the stamps that its tags had before it was loaded, and
 * holds while they have them. So an eviction during a load voids what that load goes on to store.
 */
final class Entries implements AutoCloseable {
  private static final byte HELD = 1;

  /** Stands in for what may not be stored, so that its requests do not queue up for their turns. */
  private static final byte PASS = 0;

  private static final Duration PASS_LIFETIME = Duration.ofSeconds(30);

  final Store store;
  final Evictions evictions;
  private final Dewar app;
  private final Turns turns;
  private final boolean isOn;

  /** In debug mode, a saved template or stylesheet must show at the next refresh. */
  private final boolean followsEdits;

  private final long maxEntry;
  private final Duration patience;
  private final LongAdder hits = new LongAdder();
  private final LongAdder misses = new LongAdder();
  private final AtomicBoolean warnedOfSize = new AtomicBoolean();

  Entries(Dewar app) {
    Config config = app.config();
    this.app = app;
    isOn = config.getBoolean("CACHE_ENABLED");
    followsEdits = config.getBoolean("DEBUG");
    maxEntry = config.getSize("CACHE_MAX_ENTRY_SIZE");
    patience = config.getDuration("CACHE_LOAD_TIMEOUT");
    store = storeOf(app);
    turns = new Turns(store, patience);
    evictions = new Evictions(app, store);
    app.gauge("cache.hits.total", "Look-ups that the cache answered", hits::sum);
    app.gauge("cache.misses.total", "Look-ups that led to a load", misses::sum);
  }

  private static Store storeOf(Dewar app) {
    Config config = app.config();
    String setting =
        config.containsKey("CACHE_URL") || config.getBoolean("TESTING") ? "CACHE_URL" : "REDIS_URL";
    if (config.getString(setting, "memory://").strip().equals("memory://")) {
      return new MemoryStore(
          config.containsKey("CACHE_MAX_SIZE")
              ? config.getSize("CACHE_MAX_SIZE")
              : Runtime.getRuntime().maxMemory() / 16);
    }
    Extension.requireLibrary(
        "dev.dewar.redis.Redis", setting + " has the cache kept in Redis.", "dewar-redis");
    return new RedisStore(app, setting);
  }

  /**
   * What a look-up found. With neither a value nor a pass, the entry is to be loaded and stored.
   */
  private record Found<T>(Optional<T> value, boolean passes) {
    boolean isMiss() {
      return value.isEmpty() && !passes;
    }
  }

  <T, E extends Exception> T get(String kind, Entry<T, E> entry, Duration lifetime) throws E {
    var activity = new Activity("cache", kind);
    return activity.run(
        app,
        () -> {
          var tags = new ArrayList<>(entry.tags());
          tags.add(Keys.EVERYTHING);
          if (followsEdits) {
            tags.add(Keys.tag("revision " + app.debugging().revision()));
          }
          Found<T> found =
              isOn && !Evictions.isUncommitted(tags)
                  ? find(entry, tags)
                  : new Found<>(Optional.empty(), true);
          if (found.isMiss()) {
            Runnable endTurn = turns.await(entry.key(), () -> !find(entry, tags).isMiss());
            try {
              found = find(entry, tags);
              if (found.isMiss()) {
                count(activity, false);
                return loadAndStore(entry, tags, lifetime);
              }
            } finally {
              endTurn.run();
            }
          }
          count(activity, found.value.isPresent());
          return found.value.isPresent() ? found.value.get() : entry.load();
        });
  }

  private void count(Activity activity, boolean hit) {
    (hit ? hits : misses).increment();
    activity.details().put("result", hit ? "hit" : "miss");
  }

  private <T> Found<T> find(Entry<T, ?> entry, List<String> tags) {
    var keys = new ArrayList<>(tags);
    keys.add(entry.key());
    List<byte @Nullable []> values;
    try {
      if (!evictions.settle()) {
        return new Found<>(Optional.empty(), true);
      }
      values = store.getAll(keys);
    } catch (ServiceUnavailable down) {
      return new Found<>(Optional.empty(), true);
    }
    byte[] stored = values.get(tags.size());
    int end = tags.size() * Stamps.SIZE;
    boolean holds = stored != null && stored.length > end;
    for (int i = 0; holds && i < tags.size(); i++) {
      holds =
          Arrays.equals(
              values.get(i),
              Arrays.copyOfRange(requireNonNull(stored), i * Stamps.SIZE, (i + 1) * Stamps.SIZE));
    }
    if (stored == null || !holds) {
      return new Found<>(Optional.empty(), false);
    }
    return stored[end] == HELD
        ? new Found<>(entry.read(Arrays.copyOfRange(stored, end + 1, stored.length)), false)
        : new Found<>(Optional.empty(), true);
  }

  private <T, E extends Exception> T loadAndStore(
      Entry<T, E> entry, List<String> tags, Duration lifetime) throws E {
    List<byte[]> stamps;
    try {
      stamps =
          tags.stream()
              .map(tag -> store.keep(tag, Stamps.fresh(), lifetime.plus(patience)))
              .toList();
    } catch (ServiceUnavailable down) {
      return entry.load();
    }
    if (stamps.stream().anyMatch(Stamps::isFromThisContextsTime)) {
      return entry.load();
    }
    T value;
    try {
      value = entry.load();
    } catch (HttpException answer) {
      if (answer.code() < 500) {
        put(entry.key(), packed(stamps, null), Collections.min(List.of(lifetime, PASS_LIFETIME)));
      }
      throw answer;
    }
    byte[] bytes = entry.write(value);
    boolean isKept = bytes != null && fits(bytes);
    byte[] stored = packed(stamps, isKept ? bytes : null);
    String key = entry.key();
    Duration lasting = isKept ? lifetime : Collections.min(List.of(lifetime, PASS_LIFETIME));
    // A transaction sees its own changes, which may yet be rolled back.
    Context.current().afterCommit(() -> put(key, stored, lasting));
    return value;
  }

  /** With no bytes it is a pass. */
  private static byte[] packed(List<byte[]> stamps, byte @Nullable [] bytes) {
    var stored = new ByteArrayOutputStream();
    stamps.forEach(stored::writeBytes);
    stored.write(bytes == null ? PASS : HELD);
    stored.writeBytes(requireNonNullElse(bytes, new byte[0]));
    return stored.toByteArray();
  }

  private boolean fits(byte[] bytes) {
    if (bytes.length > maxEntry && !warnedOfSize.getAndSet(true)) {
      app.logger()
          .warn(
              "Something of {} bytes was not cached, since CACHE_MAX_ENTRY_SIZE is {}",
              bytes.length,
              maxEntry);
    }
    return bytes.length <= maxEntry;
  }

  void put(String key, byte[] bytes, Duration lifetime) {
    try {
      store.put(key, bytes, lifetime);
    } catch (ServiceUnavailable down) {
      // It is loaded again next time.
    }
  }

  @Override
  public void close() {
    evictions.close();
  }
}
