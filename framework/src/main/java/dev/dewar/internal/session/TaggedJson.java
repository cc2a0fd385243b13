package dev.dewar.internal.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.internal.Tuple;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HttpDates;
import dev.dewar.toolkit.security.Markup;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * Flask's format for sessions: JSON in which an object with one special key stands for another
 * type.
 */
public final class TaggedJson {
  private static final Set<String> TAGS = Set.of(" di", " t", " b", " m", " u", " d");
  private static final Set<Class<?>> PLAIN =
      Set.of(
          String.class,
          Boolean.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          BigInteger.class);
  private static final int MAX_DEPTH = 100;

  private TaggedJson() {}

  public static String write(Map<String, ?> values) {
    return new String(Json.standard().write(tag(values, 0)), UTF_8);
  }

  /** Refuses a value that would not come back as it is. */
  public static void check(@Nullable Object value) {
    tag(value, 1);
  }

  /** Null if the text is not in this format, or holds what could not be written again. */
  @SuppressWarnings("unchecked") // The keys of JSON are strings.
  public static @Nullable Map<String, @Nullable Object> read(String text) {
    try {
      return (Map<String, @Nullable Object>)
          (untag(Json.standard().mapper().readValue(text, Object.class), 0) instanceof Map<?, ?> map
              ? map
              : null);
    } catch (JacksonException | IllegalArgumentException e) {
      return null;
    }
  }

  private static @Nullable Object tag(@Nullable Object value, int depth) {
    checkDepth(depth);
    if (value == null
        || PLAIN.contains(value.getClass())
        || ((value instanceof Double || value instanceof Float)
            && Double.isFinite(((Number) value).doubleValue()))) {
      return value;
    }
    if (value instanceof Map<?, ?> map) {
      var tagged = mapValues(map, item -> tag(item, depth + 1));
      String key = tagged.size() == 1 ? tagged.keySet().iterator().next() : "";
      return TAGS.contains(key)
          ? Map.of(" di", Collections.singletonMap(key + "__", tagged.get(key)))
          : tagged;
    }
    if (value instanceof List<?> list) {
      List<?> items = list.stream().map(item -> tag(item, depth + 1)).toList();
      return value instanceof Tuple ? Map.of(" t", items) : items;
    }
    if (value instanceof byte[] bytes) {
      return Map.of(" b", Base64.getEncoder().encodeToString(bytes));
    }
    if (value instanceof Markup) {
      return Map.of(" m", value.toString());
    }
    if (value instanceof UUID) {
      return Map.of(" u", value.toString().replace("-", ""));
    }
    if (value instanceof Instant moment) {
      return Map.of(" d", HttpDates.format(moment));
    }
    throw new IllegalArgumentException(
        "A session cannot hold this "
            + value.getClass().getName()
            + ". It takes strings, finite numbers, booleans, lists, maps, byte[], Markup, UUID and"
            + " Instant. Store an id, a name or a map instead.");
  }

  private static void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException(
          "A session value holds itself, or is nested more than " + MAX_DEPTH + " deep.");
    }
  }

  private static @Nullable Object untag(@Nullable Object value, int depth) {
    checkDepth(depth);
    if (value instanceof List<?> list) {
      return new ArrayList<>(list.stream().map(item -> untag(item, depth + 1)).toList());
    }
    if (!(value instanceof Map<?, ?> object)) {
      return tag(value, depth);
    }
    // What a tag wraps is no deeper than the tag.
    boolean wraps = object.size() == 1 && TAGS.containsAll(object.keySet());
    var map = mapValues(object, item -> untag(item, wraps ? depth : depth + 1));
    String key = map.size() == 1 ? map.keySet().iterator().next() : "";
    Object inner = map.get(key);
    if (key.equals(" t") && inner instanceof List<?> items) {
      return new Tuple(items);
    }
    if (key.equals(" di") && inner instanceof Map<?, ?> escaped) {
      var plain = new LinkedHashMap<String, @Nullable Object>();
      escaped.forEach((name, item) -> plain.put(name.toString().replaceFirst("__$", ""), item));
      return plain;
    }
    if (!wraps) {
      return map;
    }
    if (!(inner instanceof String text) || key.equals(" t") || key.equals(" di")) {
      throw new IllegalArgumentException("The tag" + key + " holds a value of the wrong kind.");
    }
    return switch (key) {
      case " b" -> Base64.getDecoder().decode(text);
      case " m" -> Markup.of(text);
      case " u" -> UUID.fromString(text.replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-"));
      default -> HttpDates.parse(text);
    };
  }

  private static Map<String, @Nullable Object> mapValues(
      Map<?, ?> map, UnaryOperator<@Nullable Object> change) {
    var changed = new LinkedHashMap<String, @Nullable Object>();
    map.forEach(
        (key, value) -> {
          if (!(key instanceof String name)) {
            throw new IllegalArgumentException(
                "A map in a session needs strings as keys, not " + Text.quote(key) + ".");
          }
          changed.put(name, change.apply(value));
        });
    return changed;
  }
}
