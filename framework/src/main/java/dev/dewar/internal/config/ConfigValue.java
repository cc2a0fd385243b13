package dev.dewar.internal.config;

import static java.util.Objects.requireNonNull;

import dev.dewar.ConfigException;
import dev.dewar.internal.SourceLocation;
import dev.dewar.internal.TextValues;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import java.lang.reflect.Type;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The value that a key has, and where it came from.
 *
 * @param value null if that source turns the setting off
 */
public record ConfigValue(String key, @Nullable Object value, Layer layer, SourceLocation source) {
  /** A later layer beats an earlier one, whatever the order of the calls. */
  public enum Layer {
    BUILT_IN,
    EXTENSION_DEFAULT,
    DEFAULT,
    FILE,
    DOT_ENV,
    ENVIRONMENT,
    PROPERTY,
    FLAG,
    PUT
  }

  /** An empty variable is how a shell or a compose file leaves a value out. */
  public boolean isAbsent() {
    return value == null || value.equals("");
  }

  Object as(Type type) {
    Class<?> raw = ValueType.boxed(ValueType.raw(type));
    Object given = requireNonNull(value);
    if (raw == List.class) {
      Stream<?> items =
          given instanceof Collection<?> many ? many.stream() : split(given.toString());
      return items
          .filter(Objects::nonNull)
          .map(item -> new ConfigValue(key, item, layer, source).as(ValueType.element(type)))
          .toList();
    }
    if (raw.isInstance(given)) {
      return given;
    }
    if (raw == Duration.class) {
      return orFail(
          TextValues.duration(given.toString()), "a duration such as 30s, 15m, 12h or 31d");
    }
    if (given instanceof Map || given instanceof Collection || given.getClass().isArray()) {
      return orFail(null, ValueType.describe(raw));
    }
    return raw == Path.class
        ? path(given.toString())
        : orFail(ValueType.convert(given, raw), ValueType.describe(raw));
  }

  long size() {
    return orFail(TextValues.size(String.valueOf(value)), "a size such as 4096, 500KB or 16MiB");
  }

  /** Flask's variables hold lists as JSON, and people write them with commas. */
  private Stream<?> split(String text) {
    if (!text.matches("(?s)\\s*\\[\\s*[\"\\]].*")) {
      return Text.split(text, ',').stream().map(TextValues::trim).filter(item -> !item.isEmpty());
    }
    try {
      return ((List<?>)
              requireNonNull(ConfigFiles.json("{\"list\":" + text + "}", key).get("list")))
          .stream();
    } catch (IllegalArgumentException e) {
      throw bad("a list, as JSON or with commas");
    }
  }

  private Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw bad("a path");
    }
  }

  private <T> T orFail(@Nullable T converted, String expected) {
    if (converted == null) {
      throw bad(expected);
    }
    return converted;
  }

  boolean isSecret() {
    String text = String.valueOf(value);
    return !new Masking(List.of()).value(key, text).equals(text);
  }

  ConfigException bad(String expected) {
    return ConfigErrors.of(
        key
            + " must be "
            + expected
            + (isSecret() ? "" : ", not " + Text.quote(value))
            + " (from "
            + source
            + ").");
  }
}
