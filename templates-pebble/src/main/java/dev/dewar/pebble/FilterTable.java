package dev.dewar.pebble;

import dev.dewar.templating.TemplateFilter;
import dev.dewar.toolkit.internal.Text;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Registers built-in filters or tests, so that each refuses the arguments that it does not know.
 */
record FilterTable(Map<String, TemplateFilter> byName) {
  /** Several names for one filter are separated by spaces. */
  void add(String names, TemplateFilter filter, String... parameters) {
    for (String name : Text.split(names, ' ')) {
      byName.put(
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
    add(names, (value, arguments) -> filter.apply(value));
  }

  /** For a filter that takes any arguments. */
  void open(String name, TemplateFilter filter) {
    byName.put(name, filter);
  }
}
