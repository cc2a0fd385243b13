package dev.dewar.pebble.internal.filters;

import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.templating.TemplateFilter;
import dev.dewar.toolkit.internal.Text;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Registers built-in filters or tests, so that each refuses the arguments that it does not know.
 */
record FilterTable(Map<String, TemplateFilter> byName) {
  /** Several names for one filter are separated by spaces. An undefined argument is none to it. */
  void add(String names, TemplateFilter filter, String... parameters) {
    exact(
        names, (value, arguments) -> filter.apply(value, Undefined.toNull(arguments)), parameters);
  }

  /** Adds a filter that passes an argument on or compares it, and so must see it as it is. */
  void exact(String names, TemplateFilter filter, String... parameters) {
    for (String name : Text.split(names, ' ')) {
      open(
          name,
          (value, arguments) -> {
            try {
              arguments.allowOnly(parameters);
            } catch (IllegalArgumentException e) {
              throw new IllegalArgumentException(
                  "Wrong arguments for " + name + ". " + e.getMessage(), e);
            }
            return filter.apply(value, arguments);
          });
    }
  }

  void plain(String names, Function<@Nullable Object, @Nullable Object> filter) {
    exact(names, (value, arguments) -> filter.apply(value));
  }

  /** Adds a filter that takes any arguments. */
  void open(String name, TemplateFilter filter) {
    byName.put(name, filter);
  }
}
