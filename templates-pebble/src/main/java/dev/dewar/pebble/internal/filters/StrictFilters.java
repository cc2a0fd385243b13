package dev.dewar.pebble.internal.filters;

import dev.dewar.pebble.internal.values.Attributes;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import dev.dewar.templating.TemplateFilter;
import dev.dewar.toolkit.internal.Text;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * In strict mode, makes the filters that take an attribute's name refuse one that an item lacks.
 */
final class StrictFilters {
  /** Where each has that argument. */
  private static final Map<String, Integer> POSITIONS =
      Map.of(
          "selectattr",
          0,
          "rejectattr",
          0,
          "groupby",
          0,
          "sort",
          2,
          "unique",
          1,
          "min",
          1,
          "max",
          1,
          "join",
          1);

  private StrictFilters() {}

  static void wrap(Map<String, TemplateFilter> filters) {
    POSITIONS.forEach(
        (name, position) ->
            filters.computeIfPresent(
                name,
                (same, filter) ->
                    (value, arguments) -> {
                      List<@Nullable Object> items = Values.list(value);
                      Object paths =
                          allowsMissing(name, arguments)
                              ? null
                              : arguments.get(position, "attribute");
                      for (String path :
                          paths == null ? List.<String>of() : Text.split(paths.toString(), ',')) {
                        items.forEach(
                            item -> Undefined.require(Attributes.path(item, path.strip())));
                      }
                      return filter.apply(items, arguments);
                    }));
    // Its results may still be asked whether they are defined.
    filters.computeIfPresent(
        "map",
        (same, map) ->
            (value, arguments) ->
                Values.list(
                    Values.list(map.apply(value, arguments)).stream().map(Undefined::loud)));
  }

  private static boolean allowsMissing(String filter, Arguments arguments) {
    return filter.endsWith("attr")
        ? Values.text(arguments.get(1, "")).matches("defined|undefined|null|none")
        : filter.equals("groupby") && arguments.get(1, "default") != null;
  }
}
