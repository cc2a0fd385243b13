package dev.dewar.pebble.internal.fragments;

import dev.dewar.internal.Tuple;
import dev.dewar.pebble.internal.values.Values;
import io.pebbletemplates.pebble.cache.PebbleCache;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the cache tag keeps. Pebble's own cache never lets go, and fails when one tag is inside
 * another.
 */
public final class Fragments<K> implements PebbleCache<K, Object> {
  private static final int CAPACITY = 1000;

  // The one used longest ago comes first.
  private final Map<K, Object> kept = new LinkedHashMap<>(16, 0.75f, true);

  /** Returns a part of a key that changes every so many seconds; never, if that is 0. */
  public static long period(int seconds) {
    return seconds <= 0 ? 0 : Math.floorDiv(System.nanoTime(), TimeUnit.SECONDS.toNanos(seconds));
  }

  /** The tag's keys are one value, or several in a tuple. */
  public static List<String> keysOf(@Nullable Object keys) {
    return keys instanceof Tuple several
        ? several.stream().map(Values::text).toList()
        : List.of(Values.text(keys));
  }

  @Override
  public Object computeIfAbsent(K key, Function<? super K, ?> render) {
    Object known = find(key);
    return known != null ? known : keep(key, render.apply(key));
  }

  private synchronized @Nullable Object find(K key) {
    return kept.get(key);
  }

  private synchronized Object keep(K key, Object text) {
    kept.put(key, text);
    if (kept.size() > CAPACITY) {
      kept.remove(kept.keySet().iterator().next());
    }
    return text;
  }

  @Override
  public synchronized void invalidateAll() {
    kept.clear();
  }
}
