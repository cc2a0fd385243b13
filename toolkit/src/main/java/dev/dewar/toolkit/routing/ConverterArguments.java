package dev.dewar.toolkit.routing;

import dev.dewar.toolkit.internal.ArgumentNames;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a rule gives a converter in brackets, as in {@code <int(4, signed=true):year>}. Quotes are
 * already removed. Immutable.
 */
public record ConverterArguments(List<String> positional, Map<String, String> named) {
  public ConverterArguments {
    positional = List.copyOf(positional);
    named = Collections.unmodifiableMap(new TreeMap<>(named));
  }

  /**
   * Returns the argument at this position or with this name, as the type; null if it is not given.
   */
  public <T> @Nullable T get(int position, String name, Class<T> type) {
    String text = position < positional.size() ? positional.get(position) : named.get(name);
    if (text == null || text.equals("None")) {
      return null;
    }
    T value = ValueType.convert(text, type);
    if (value == null) {
      throw new IllegalArgumentException(
          name + " must be " + ValueType.describe(type) + ", not " + Text.quote(text) + ".");
    }
    return value;
  }

  /** Refuses any argument beyond these, which are listed in the order of their positions. */
  public ConverterArguments allowOnly(String... names) {
    ArgumentNames.allowOnly(List.of(names), positional.size(), named.keySet());
    return this;
  }
}
