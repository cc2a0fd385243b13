package dev.dewar.pebble.internal.values;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code namespace()} gives: an object whose attributes are these values. */
public record Namespace(Map<String, @Nullable Object> values) implements Attributed {
  @Override
  public @Nullable Object get(String name) {
    return values.getOrDefault(name, new Undefined(name));
  }

  @Override
  public String toString() {
    return "<Namespace " + Values.text(values) + ">";
  }
}
