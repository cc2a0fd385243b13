package dev.dewar.internal.config;

import dev.dewar.internal.SourceLocation;
import dev.dewar.internal.TextValues;
import dev.dewar.internal.config.ConfigValue.Layer;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import dev.dewar.toolkit.internal.bridge.DeploymentSettings;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The value that wins for each key, among all the sources of settings. Safe for several threads.
 */
public final class ConfigLayers {
  static final String VARIABLE = "DEWAR_";

  private final Map<String, ConfigValue> values = new ConcurrentHashMap<>();
  private final Consumer<String> beforeChange;
  private final AtomicInteger installing = new AtomicInteger();
  private final boolean inWar = DeploymentSettings.isInWar();

  /** Starts with no values. The consumer is given each key that the app sets, and may refuse it. */
  public ConfigLayers(Consumer<String> beforeChange) {
    this.beforeChange = beforeChange;
  }

  public void set(String key, @Nullable Object value, Layer layer, SourceLocation source) {
    if (layer != Layer.DOT_ENV) {
      beforeChange.accept(canonical(key));
    }
    store(key, value, layer, source);
  }

  public void setDefault(String key, Object value, SourceLocation source) {
    set(key, value, installing.get() > 0 ? Layer.EXTENSION_DEFAULT : Layer.DEFAULT, source);
  }

  /** Runs an extension's set-up, whose defaults yield to the app's own, whichever came first. */
  public void whileInstalling(Runnable setUp) {
    installing.incrementAndGet();
    try {
      setUp.run();
    } finally {
      installing.decrementAndGet();
    }
  }

  void store(String key, @Nullable Object value, Layer layer, SourceLocation source) {
    String name = canonical(key);
    values.merge(
        name,
        new ConfigValue(name, value, layer, source),
        (old, fresh) -> old.layer().compareTo(layer) > 0 ? old : fresh);
  }

  static String canonical(String key) {
    for (int i = 0; i < key.length(); i++) {
      if (key.charAt(i) != '_' && (key.charAt(i) < 'A' || key.charAt(i) > 'Z')) {
        return Text.upper(TextValues.snakeCase(key));
      }
    }
    return key;
  }

  public @Nullable ConfigValue find(String key) {
    ConfigValue value = values.get(key);
    return value != null ? value : values.get(canonical(key));
  }

  public ConfigValue require(String key) {
    ConfigValue found = find(key);
    if (found != null && found.value() != null) {
      return found;
    }
    String name = canonical(key);
    throw ConfigErrors.of(
        name
            + " is not set. Set it in a file, in .env or as the variable "
            + VARIABLE
            + name
            + (inWar
                ? ", or as the context parameter dewar." + Text.lower(name).replace('_', '.')
                : "")
            + (name.equals("SECRET_KEY")
                ? ". To make one: openssl rand -hex 32"
                : ", or give it a default.")
            + (found == null ? Text.didYouMean(name, keys()) : ""));
  }

  public boolean containsKey(String key) {
    ConfigValue value = find(key);
    return value != null && !value.isAbsent();
  }

  public SortedSet<String> keys() {
    return Collections.unmodifiableSortedSet(new TreeSet<>(values.keySet()));
  }

  public @Nullable Object get(String key) {
    ConfigValue found = find(key);
    return found == null ? null : found.value();
  }

  public <T> T get(String key, Class<T> type) {
    return ValueType.boxed(type).cast(require(key).as(type));
  }

  public String getString(String key) {
    return get(key, String.class);
  }

  public String getString(String key, String fallback) {
    return containsKey(key) ? getString(key) : fallback;
  }

  public int getInt(String key) {
    return get(key, Integer.class);
  }

  public boolean getBoolean(String key) {
    return containsKey(key) && get(key, Boolean.class);
  }

  public Duration getDuration(String key) {
    return get(key, Duration.class);
  }

  public long getSize(String key) {
    return require(key).size();
  }

  public List<String> getList(String key) {
    return containsKey(key)
        ? ((List<?>) require(key).as(List.class)).stream().map(Object::toString).toList()
        : List.of();
  }

  public String source(String key) {
    return require(key).source().toString();
  }

  /** Hides the values of the secret settings wherever they turn up. */
  public Masking masking() {
    return new Masking(
        values.values().stream()
            .filter(setting -> !setting.isAbsent() && Masking.isSecretName(setting.key()))
            .flatMap(
                setting ->
                    setting.value() instanceof Collection<?> many
                        ? many.stream()
                        : Stream.of(setting.value()))
            .map(String::valueOf)
            .toList());
  }
}
