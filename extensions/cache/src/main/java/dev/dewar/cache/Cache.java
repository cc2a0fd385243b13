package dev.dewar.cache;

import static dev.dewar.Web.currentApp;

import dev.dewar.CommandException;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Finding;
import dev.dewar.Key;
import dev.dewar.SetupException;
import dev.dewar.ThrowingSupplier;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * Keeps values, views and template fragments: in memory, or for all instances in the Redis at
 * CACHE_URL or REDIS_URL. Its methods need a context. Safe for several threads.
 *
 * <pre>{@code
 * var cache = app.install(new Cache());
 * Totals totals = cache.get("totals:" + team, Totals.class, Duration.ofMinutes(5), () -> count(team));
 * cache.evict("totals:" + team);
 * }</pre>
 */
public final class Cache implements Extension {
  private static final Key<Entries> ENTRIES = Key.named("cache");
  private static final Key<JsonMapper> JSON = Key.named("cache_json");
  private static final int MAX_LEVELS = 8;
  private static final Duration LONGEST = Duration.ofDays(365);

  /** Makes the extension, for {@code app.install}. */
  public Cache() {}

  /** Returns the cache of the current app. */
  public static Cache cache() {
    return currentApp().extension(Cache.class);
  }

  @Override
  public void initApp(Dewar app) {
    app.config()
        .setDefault("CACHE_ENABLED", true)
        .setDefault("CACHE_KEY_PREFIX", "cache:")
        .setDefault("CACHE_DEFAULT_TIMEOUT", "5m")
        .setDefault("CACHE_LOAD_TIMEOUT", "10s")
        .setDefault("CACHE_MAX_ENTRY_SIZE", 1_000_000);
    app.recordReads();
    app.signals().appcontextPushed().connect(Stamps::noteStart);
    app.decorator(Cached.class, cached -> view(Duration.ofSeconds(cached.seconds()), cached.key()));
    app.fragmentStore(
        (tag, keys, lifetime, usesMore, render) ->
            entries()
                .get(
                    "fragment",
                    new FragmentEntry(entries(), tag, keys, usesMore, render),
                    checked(
                        lifetime.isZero()
                            ? app.config().getDuration("CACHE_DEFAULT_TIMEOUT")
                            : lifetime)));
    app.checker(
        () -> {
          entries();
          return CachedView.findings(app);
        });
    app.onStart(() -> start(app));
    app.command("cache clear", "Empties the cache that the instances share.", Cache::clearNow);
  }

  private static void start(Dewar app) {
    entries();
    for (Finding finding : CachedView.findings(app)) {
      throw new SetupException(finding.message());
    }
  }

  private static void clearNow() {
    if (entries().store instanceof MemoryStore) {
      throw new CommandException(
          "The cache is in the memory of each process, so only a restart empties it.");
    }
    try {
      Stamps.renew(entries().store, List.of(Keys.EVERYTHING));
    } catch (ServiceUnavailable down) {
      throw new CommandException("Redis cannot be reached, so nothing was cleared.");
    }
    System.out.println("The cache is empty.");
  }

  static Entries entries() {
    Dewar app = currentApp();
    Entries known = app.attributes().get(ENTRIES);
    if (known != null) {
      return known;
    }
    cache();
    return app.attributes()
        .computeIfAbsent(
            ENTRIES,
            () -> {
              var entries = new Entries(app);
              app.onClose(entries);
              return entries;
            });
  }

  /** A key is evicted with each of its starts: "team:7:board" with "team:7" and with "team". */
  static List<String> tagsOf(String key) {
    var tags = new ArrayList<String>();
    for (int end = key.indexOf(':');
        end >= 0 && tags.size() < MAX_LEVELS;
        end = key.indexOf(':', end + 1)) {
      tags.add(Keys.tag(key.substring(0, end)));
    }
    tags.add(Keys.tag(key));
    return tags;
  }

  private static Duration checked(Duration lifetime) {
    if (lifetime.isNegative() || lifetime.isZero()) {
      throw new IllegalArgumentException(
          "A time in the cache must be above zero, unlike " + lifetime + ".");
    }
    return Collections.min(List.of(lifetime, LONGEST));
  }

  /**
   * Returns the key's value, which is loaded and stored if there is none. One caller at a time
   * loads each key, and the others wait for it. For a value that may be absent, load an {@code
   * Optional}.
   *
   * @throws IllegalArgumentException if the value is null, holds an entity, or cannot be read back
   *     from JSON
   */
  public <T, E extends Exception> T get(
      String key, Class<T> type, Duration lifetime, ThrowingSupplier<? extends T, E> loader)
      throws E {
    return value(key, type, lifetime, loader);
  }

  /** Does the same for a generic type, such as {@code new TypeReference<List<Score>>() {}}. */
  public <T, E extends Exception> T get(
      String key, TypeReference<T> type, Duration lifetime, ThrowingSupplier<? extends T, E> loader)
      throws E {
    return value(key, type.getType(), lifetime, loader);
  }

  private static <T, E extends Exception> T value(
      String key, Type type, Duration lifetime, ThrowingSupplier<? extends T, E> loader) throws E {
    Dewar app = currentApp();
    JsonMapper json = app.attributes().computeIfAbsent(JSON, () -> ValueEntry.mapperOf(app));
    return entries().get("value", new ValueEntry<T, E>(json, key, type, loader), checked(lifetime));
  }

  /**
   * Returns the decorator that {@link Cached} stands for.
   *
   * @param key is what {@link #evict} takes, with the rule's variables as in {@code "post:<id>"}.
   *     If it is empty, it is the endpoint. The URL sets answers apart in any case
   */
  public Decorator view(Duration lifetime, String key) {
    return new CachedView(checked(lifetime), key);
  }

  /**
   * Drops the values, views and fragments with this key, and with any that goes on from it after a
   * colon. In a transaction, that happens after the commit.
   */
  public void evict(String key) {
    entries().evictions.afterCommit(List.of(Keys.tag(key)));
  }

  /** Drops everything, as {@link #evict} does. Other keys in Redis stay. */
  public void clear() {
    entries().evictions.afterCommit(List.of(Keys.EVERYTHING));
  }
}
