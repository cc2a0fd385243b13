package dev.dewar.toolkit.http;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import dev.dewar.toolkit.internal.bridge.ReadWatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Query values, form fields or cookies. The typed getters read numbers, booleans, enums, UUIDs and
 * ISO 8601 dates. Immutable.
 */
public final class Params extends MultiMap<String> {
  private final @Nullable ReadWatch cookieWatch;

  Params(String noun, List<Map.Entry<String, String>> entries) {
    this(noun, entries, null);
  }

  Params(String noun, List<Map.Entry<String, String>> entries, @Nullable ReadWatch cookieWatch) {
    super(noun, entries);
    this.cookieWatch = cookieWatch;
  }

  @Override
  Map<String, List<String>> valuesFor(String key) {
    if (cookieWatch != null) {
      cookieWatch.cookie(key);
    }
    return super.valuesFor(key);
  }

  Params followedBy(Params others) {
    var entries = new ArrayList<Map.Entry<String, String>>();
    for (Params params : List.of(this, others)) {
      params
          .asMap()
          .forEach((key, values) -> values.forEach(value -> entries.add(Map.entry(key, value))));
    }
    return new Params("value", entries);
  }

  /** Returns the first value as the type; null if it is missing or no such value. */
  public <T> @Nullable T get(String key, Class<T> type) {
    readable(type);
    String text = get(key);
    return text == null ? null : ValueType.convert(text, type);
  }

  /** Returns the first value as an int, or the fallback if it is missing or no whole number. */
  public int getInt(String key, int fallback) {
    return requireNonNullElse(get(key, Integer.class), fallback);
  }

  /** Returns the first value as a long, or the fallback if it is missing or no whole number. */
  public long getLong(String key, long fallback) {
    return requireNonNullElse(get(key, Long.class), fallback);
  }

  /** Reads true, yes, on and 1, and their opposites. Anything else gives the fallback. */
  public boolean getBoolean(String key, boolean fallback) {
    return requireNonNullElse(get(key, Boolean.class), fallback);
  }

  /**
   * Returns the first value as the type. One that is missing or bad is a 400 that names the key.
   */
  public <T> T require(String key, Class<T> type) {
    return convert(require(key), readable(type), noun, key);
  }

  private static <T> Class<T> readable(Class<T> type) {
    if (ValueType.of(type) == null) {
      throw new IllegalArgumentException(type.getName() + " cannot be read from text.");
    }
    return type;
  }

  /** A value that the client sent, as the type; or a 400 that says which it was. */
  static <T> T convert(Object value, Class<T> type, String noun, String key) {
    T converted = ValueType.convert(value, type);
    if (converted == null) {
      throw new BadRequest(
          "The "
              + noun
              + " "
              + Text.quote(key)
              + " must be "
              + ValueType.describe(type)
              + ", not "
              + Text.quote(value)
              + ".");
    }
    return converted;
  }
}
