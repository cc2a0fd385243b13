package dev.dewar.pebble;

import dev.dewar.Config;
import dev.dewar.Globals;
import dev.dewar.Session;
import dev.dewar.templating.Arguments;
import dev.dewar.templating.TemplateFunction;
import dev.dewar.templating.TemplateObject;
import dev.dewar.toolkit.http.Headers;
import dev.dewar.toolkit.http.MultiMap;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What {@code a.b}, {@code a[b]} and {@code a.b()} mean. On anything with keys, a name with no call
 * is always a key.
 */
final class Attributes {
  // Python's names. Java's month is an enum, which would print as JANUARY.
  private static final Map<String, ChronoField> TIME_FIELDS =
      Map.of(
          "year",
          ChronoField.YEAR,
          "month",
          ChronoField.MONTH_OF_YEAR,
          "day",
          ChronoField.DAY_OF_MONTH,
          "hour",
          ChronoField.HOUR_OF_DAY,
          "minute",
          ChronoField.MINUTE_OF_HOUR,
          "second",
          ChronoField.SECOND_OF_MINUTE);

  private Attributes() {}

  static boolean hasKeys(Object value) {
    return value instanceof Map
        || value instanceof MultiMap
        || value instanceof Headers
        || value instanceof Globals
        || value instanceof Config
        || value instanceof Namespace;
  }

  /** Whether {@link #get} gives a Java member of the value, if there is one with the name. */
  static boolean hasOnlyMembers(Object value) {
    return !(hasKeys(value)
        || value instanceof Undefined
        || value instanceof TemplateObject
        || value instanceof Loop
        || value instanceof Request
        || value instanceof TemporalAccessor);
  }

  static @Nullable Object get(@Nullable Object target, String name) {
    if (Undefined.require(target) == null || target == null) {
      return UserNames.attribute(null, name);
    }
    Object own = target instanceof TemplateObject object ? object.attribute(name) : null;
    if (own != null) {
      return own;
    }
    if (target instanceof Loop loop) {
      return loop.get(name);
    }
    if (target instanceof TemporalAccessor time && TIME_FIELDS.containsKey(name)) {
      TemporalAccessor civil =
          time instanceof Instant moment ? moment.atOffset(ZoneOffset.UTC) : time;
      ChronoField field = TIME_FIELDS.get(name);
      return civil.isSupported(field) ? (Object) civil.get(field) : new Undefined(name);
    }
    if (hasKeys(target)) {
      return target instanceof Session session && name.equals("permanent")
          ? session.isPermanent()
          : lookUp(target, name);
    }
    if (target instanceof Request request && (name.equals("url_rule") || name.equals("urlRule"))) {
      return UrlRule.of(request);
    }
    Object value = JavaMembers.property(target, name);
    // Flask's user agent is an object, whose text is its attribute "string".
    if (value instanceof Undefined && target instanceof String && name.equals("string")) {
      return target;
    }
    if (value instanceof Undefined && target instanceof Request request) {
      return ofRequest(request, name);
    }
    if (value instanceof Undefined
        && target instanceof String
        && (name.equals("key") || name.equals("value"))) {
      throw new IllegalArgumentException(
          "A loop over a map gives its keys. Write {% for key, value in map.items() %}.");
    }
    return value instanceof Undefined ? UserNames.attribute(target, name) : value;
  }

  /**
   * Flask's names for what the toolkit spells differently. Any other would be a slip that printed
   * nothing.
   */
  private static @Nullable Object ofRequest(Request request, String name) {
    return switch (name) {
      case "root_url" -> request.urlRoot();
      case "root_path" -> request.scriptRoot();
      default ->
          throw new IllegalArgumentException(
              "The request has no attribute "
                  + Text.quote(name)
                  + ". Use one of its Java methods, such as request.path, request.args or"
                  + " request.headers.");
    };
  }

  /** For a container that {@link #hasKeys}. */
  static @Nullable Object lookUp(Object container, @Nullable Object key) {
    String name = String.valueOf(key);
    Map<?, ?> map =
        container instanceof Namespace namespace
            ? namespace.values()
            : container instanceof Map<?, ?> plain ? plain : null;
    if (map != null) {
      return entry(map, key, name);
    }
    Object value =
        container instanceof MultiMap<?> multi
            ? multi.get(name)
            : container instanceof Headers headers
                ? headers.get(name)
                : container instanceof Globals g
                    ? g.get(name)
                    : Values.setting((Config) container, name);
    return value == null ? new Undefined(name) : value;
  }

  private static @Nullable Object entry(Map<?, ?> map, @Nullable Object key, String name) {
    try {
      Object value = key == null ? null : map.get(key);
      if (value != null || (key != null && map.containsKey(key))) {
        return value;
      }
    } catch (ClassCastException keyOfAnotherType) {
      // A sorted map says so where others say no.
    }
    // The template's 1 is a Long and its 'RED' a String, where the map may have an Integer or an
    // enum.
    if (map.isEmpty()
        || (key instanceof String && map.keySet().iterator().next() instanceof String)) {
      return new Undefined(name);
    }
    for (var entry : map.entrySet()) {
      if (Comparisons.equal(entry.getKey(), key)) {
        return entry.getValue();
      }
    }
    return new Undefined(name);
  }

  static @Nullable Object item(@Nullable Object target, @Nullable Object key) {
    if (Undefined.require(target) != null && target != null && hasKeys(target)) {
      return lookUp(target, key);
    }
    if (key instanceof CharSequence || target == null) {
      return get(target, String.valueOf(key));
    }
    if (!Arithmetic.isWhole(key)) {
      return new Undefined(Values.text(key));
    }
    List<?> items = target instanceof List<?> list ? list : Values.list(target);
    long index = Values.number(key).longValue();
    long at = index < 0 ? index + items.size() : index;
    return at < 0 || at >= items.size() ? new Undefined("[" + index + "]") : items.get((int) at);
  }

  /**
   * Follows a path such as {@code author.name} or {@code 0}, as filters take it. Null is the value
   * itself.
   */
  static @Nullable Object path(@Nullable Object target, @Nullable Object path) {
    Object value = Values.opened(target);
    for (String step : path == null ? List.<String>of() : Text.split(path.toString(), '.')) {
      value =
          Values.opened(Text.digits(step) < 0 ? get(value, step) : item(value, Text.digits(step)));
    }
    return value;
  }

  static Object slice(@Nullable Object target, Arguments bounds) {
    List<?> items = Values.list(Undefined.require(target));
    int step = Values.integer(bounds.get(2, "step"), 1);
    int lowest = step > 0 ? 0 : -1;
    int highest = items.size() + lowest;
    ToIntBiFunction<@Nullable Object, Integer> bound =
        (given, fallback) -> {
          int index = Values.integer(given, fallback);
          return given == null
              ? index
              : Math.max(lowest, Math.min(highest, index < 0 ? index + items.size() : index));
        };
    List<?> picked =
        Arithmetic.range(
                bound.applyAsInt(bounds.get(0, "start"), step > 0 ? lowest : highest),
                bound.applyAsInt(bounds.get(1, "stop"), step > 0 ? highest : lowest),
                step)
            .stream()
            .map(index -> items.get(index.intValue()))
            .toList();
    return target instanceof CharSequence
        ? Values.like(target, Values.join(picked, "").toString())
        : new ArrayList<>(picked);
  }

  static @Nullable Object call(@Nullable Object target, String name, Arguments arguments) {
    Object id = UserNames.call(Undefined.require(target), name);
    if (!(id instanceof Undefined)) {
      return id;
    }
    if (target == null) {
      throw new IllegalArgumentException("Cannot call " + name + "() on none.");
    }
    if (target instanceof Loop || target instanceof Namespace) {
      return Library.call(get(target, name), arguments);
    }
    Arguments plain = Undefined.toNull(arguments);
    Object result = PythonMethods.call(target, name, plain);
    if (!(result instanceof Undefined)) {
      return result;
    }
    Object stored =
        target instanceof TemplateObject object
            ? object.attribute(name)
            : hasKeys(target) ? lookUp(target, name) : null;
    return stored instanceof TemplateFunction || stored instanceof Macros.Macro
        ? Library.call(stored, arguments)
        : JavaMembers.call(target, name, plain);
  }
}
