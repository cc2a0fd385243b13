package dev.dewar.pebble.internal.filters;

import dev.dewar.internal.Tuple;
import dev.dewar.pebble.internal.values.Attributed;
import dev.dewar.pebble.internal.values.Attributes;
import dev.dewar.pebble.internal.values.Comparisons;
import dev.dewar.pebble.internal.values.Invocable;
import dev.dewar.pebble.internal.values.Values;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes a value as Python's pprint does: keys in order, and one item to a line if all do not fit.
 */
final class PrettyPrint {
  private static final int WIDTH = 80;

  private PrettyPrint() {}

  static String of(@Nullable Object value) {
    return write(sorted(value), 0, 0);
  }

  private static @Nullable Object sorted(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      var copy = new LinkedHashMap<@Nullable Object, @Nullable Object>();
      map.entrySet().stream()
          .sorted((a, b) -> compareKeys(a.getKey(), b.getKey()))
          .forEach(entry -> copy.put(entry.getKey(), sorted(entry.getValue())));
      return copy;
    }
    if (value instanceof Collection<?> items) {
      List<?> copy = Values.list(Values.list(items).stream().map(PrettyPrint::sorted));
      return value instanceof Tuple ? new Tuple(copy) : copy;
    }
    return Invocable.isCallable(value) && !(value instanceof Attributed) ? "<function>" : value;
  }

  private static int compareKeys(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Number && b instanceof Number) {
      return Comparisons.compare(a, b);
    }
    int byKind = Boolean.compare(b instanceof Number, a instanceof Number);
    return byKind != 0 ? byKind : Values.text(a).compareTo(Values.text(b));
  }

  /** Closing brackets, or a comma, take {@code after} columns behind the value. */
  private static String write(@Nullable Object value, int indent, int after) {
    String flat = Values.literal(value);
    if (indent + Values.length(flat) + after <= WIDTH
        || !(value instanceof Map || value instanceof List)
        || Values.length(value) == 0) {
      return flat;
    }
    List<?> items = value instanceof Map<?, ?> map ? Values.pairs(map) : (List<?>) value;
    var lines =
        new StringJoiner(
            ",\n" + " ".repeat(indent + 1),
            flat.substring(0, 1),
            flat.substring(flat.length() - (flat.endsWith(",)") ? 2 : 1)));
    for (int i = 0; i < items.size(); i++) {
      String key =
          value instanceof Map ? Values.literal(Attributes.item(items.get(i), 0)) + ": " : "";
      Object item = value instanceof Map ? Attributes.item(items.get(i), 1) : items.get(i);
      lines.add(
          key + write(item, indent + 1 + key.length(), i == items.size() - 1 ? after + 1 : 1));
    }
    return lines.toString();
  }
}
