package dev.dewar.toolbar;

import dev.dewar.Activity;
import dev.dewar.Rendering;
import dev.dewar.toolkit.http.HttpException;
import java.lang.reflect.RecordComponent;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts an activity's details into words. It calls no method of the app's objects, which could run a
 * query.
 */
final class Details {
  private static final int MAX_ITEMS = 100;
  private static final int MAX_DEPTH = 3;

  private Details() {}

  static Map<String, String> of(Activity activity, @Nullable Throwable error) {
    var texts = new LinkedHashMap<String, String>();
    activity
        .details()
        .forEach(
            (name, value) ->
                texts.put(
                    value instanceof Rendering ? "values" : name,
                    value instanceof String text ? text : textOf(value, 0)));
    if (error != null && !(error instanceof HttpException answer && answer.code() < 400)) {
      texts.put("error", error.toString());
    }
    texts.values().removeIf(String::isEmpty);
    return texts;
  }

  private static String textOf(@Nullable Object value, int depth) {
    if (value == null
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Throwable) {
      return String.valueOf(value);
    }
    if (value instanceof String
        || value instanceof Enum
        || value instanceof UUID
        || value instanceof TemporalAccessor
        || value instanceof java.util.Date) {
      return "'" + value + "'";
    }
    if (value instanceof byte[] bytes) {
      return "byte[" + bytes.length + "]";
    }
    if (value instanceof Rendering rendering) {
      return joined(
          rendering.values().entrySet().stream()
              .map(each -> each.getKey() + ": " + typeOf(each.getValue())));
    }
    if (value instanceof List<?> items
        && value.getClass().getName().startsWith("java.")
        && depth < MAX_DEPTH) {
      return joined(items.stream().map(item -> textOf(item, depth + 1)));
    }
    return value instanceof Record record && depth < MAX_DEPTH
        ? componentsOf(record, depth)
        : typeOf(value);
  }

  private static String componentsOf(Record record, int depth) {
    var parts = new ArrayList<String>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        var accessor = component.getAccessor();
        boolean isSecret = component.getName().matches("(?i).*(secret|pass|token|key|code).*");
        parts.add(
            component.getName()
                + " = "
                + (isSecret || !accessor.trySetAccessible()
                    ? "********"
                    : textOf(accessor.invoke(record), depth + 1)));
      } catch (ReflectiveOperationException e) {
        parts.add(component.getName());
      }
    }
    return typeOf(record) + "(" + joined(parts.stream()) + ")";
  }

  private static String typeOf(@Nullable Object value) {
    return value == null ? "null" : value.getClass().getSimpleName();
  }

  private static String joined(Stream<String> items) {
    return items.limit(MAX_ITEMS).collect(Collectors.joining(", "));
  }
}
