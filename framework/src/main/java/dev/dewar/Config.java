package dev.dewar;

import dev.dewar.internal.CallSite;
import dev.dewar.internal.config.ConfigErrors;
import dev.dewar.internal.config.ConfigLayers;
import dev.dewar.internal.config.ConfigSources;
import dev.dewar.internal.config.ConfigValue.Layer;
import dev.dewar.internal.config.RecordBinding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.SortedSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An app's settings. Each source has a fixed rank, whatever the order of the calls: built-in
 * values, {@link #setDefault}, the {@code from} methods, {@code .env}, {@code DEWAR_*} variables,
 * {@code -Ddewar.*} properties and flags, and above all {@link #put}.
 *
 * <p>Keys are in upper case; {@code mail.port} and {@code mailPort} mean {@code MAIL_PORT}. A
 * getter throws {@link ConfigException} for a bad value, and for a missing one unless it is given a
 * fallback. Safe for several threads.
 *
 * <pre>{@code
 * app.config().setDefault("PAGE_SIZE", 20).fromFileIfExists(Path.of("site.properties"));
 * int pageSize = app.config().getInt("PAGE_SIZE");
 * }</pre>
 */
public final class Config {
  static {
    ConfigErrors.makeWith(ConfigException::new);
  }

  final ConfigLayers layers;
  private final ConfigSources sources;

  Config(
      Map<String, String> environment,
      Properties properties,
      Path dotEnvFile,
      Consumer<String> beforeChange) {
    layers = new ConfigLayers(beforeChange);
    sources = new ConfigSources(layers, environment, properties, dotEnvFile);
  }

  /**
   * Sets a value that every other source can override. The app's own default beats an extension's.
   */
  public Config setDefault(String key, Object value) {
    layers.setDefault(key, value, new CallSite());
    return this;
  }

  /** Sets a value that no other source can override. Null turns the setting off. */
  public Config put(String key, @Nullable Object value) {
    layers.set(key, value, Layer.PUT, new CallSite());
    return this;
  }

  /** Calls {@link #put} for each entry. */
  public Config putAll(Map<String, ?> values) {
    values.forEach(this::put);
    return this;
  }

  /** Loads values at the rank of a file. */
  public Config fromMapping(Map<String, ?> values) {
    var site = new CallSite();
    sources.loadMap(values, key -> site);
    return this;
  }

  /**
   * Loads a record's components, or the upper-case fields of an object or class, at the rank of a
   * file.
   */
  public Config fromObject(Object source) {
    sources.loadObject(source);
    return this;
  }

  /** Loads a file. Its name says its format: .json, .properties, or else that of .env. */
  public Config fromFile(Path file) {
    sources.loadFile(file);
    return this;
  }

  /** Loads a file as {@link #fromFile} does, if it exists. */
  public Config fromFileIfExists(Path file) {
    return Files.notExists(file) ? this : fromFile(file);
  }

  /**
   * Loads the file that a variable of the environment or of .env names. If it is not set, nothing
   * happens.
   */
  public Config fromEnvvar(String variable) {
    sources.loadFileNamedBy(variable);
    return this;
  }

  /** Says whether the key has a value that is not empty. */
  public boolean containsKey(String key) {
    return layers.containsKey(key);
  }

  /** Returns all keys, also those that are known but not set. */
  public SortedSet<String> keys() {
    return layers.keys();
  }

  /**
   * Returns the value as it was given, or null. Values from text files and variables are strings.
   */
  public @Nullable Object get(String key) {
    return layers.get(key);
  }

  /**
   * Returns the value as a number, boolean, enum, date, {@code Path}, {@code Duration} or its own
   * class.
   */
  public <T> T get(String key, Class<T> type) {
    return layers.get(key, type);
  }

  /** Returns the value as text. A list or a map is an error. */
  public String getString(String key) {
    return layers.getString(key);
  }

  /** Returns the value as text, or the fallback if it is missing or empty. */
  public String getString(String key, String fallback) {
    return layers.getString(key, fallback);
  }

  /** Reads a whole number of at most 32 bits. */
  public int getInt(String key) {
    return layers.getInt(key);
  }

  /** Reads true, yes, on and 1, and their opposites. A missing key is false. */
  public boolean getBoolean(String key) {
    return layers.getBoolean(key);
  }

  /** Reads seconds, a number with ms, s, m, h or d, or ISO 8601. */
  public Duration getDuration(String key) {
    return layers.getDuration(key);
  }

  /** Reads bytes, or a number with KB, MB, GB (powers of 1000) or KiB, MiB, GiB. */
  public long getSize(String key) {
    return layers.getSize(key);
  }

  /** Reads a list, or text with commas. A missing key is an empty list. */
  public List<String> getList(String key) {
    return layers.getList(key);
  }

  /** Says where the key's value came from, such as a file and a line. */
  public String source(String key) {
    return layers.source(key);
  }

  /**
   * Fills a record. With the prefix "MAIL", the component {@code useTls} comes from {@code
   * MAIL_USE_TLS}; the prefix may be empty. A key may be missing only for an {@code Optional} or a
   * list.
   */
  public <R extends Record> R bind(String prefix, Class<R> type) {
    return new RecordBinding(layers).bind(prefix, type);
  }

  /** Lists the keys only, since values may be secrets. */
  @Override
  public String toString() {
    return "Config" + keys();
  }
}
