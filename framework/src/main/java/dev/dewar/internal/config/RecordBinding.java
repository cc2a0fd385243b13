package dev.dewar.internal.config;

import dev.dewar.ConfigException;
import dev.dewar.internal.Records;
import dev.dewar.toolkit.internal.ValueType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Fills a record from the settings that share a prefix, and reports all that are wrong together.
 */
public record RecordBinding(ConfigLayers config) {
  public <R extends Record> R bind(String prefix, Class<R> type) {
    var problems = new ArrayList<String>();
    RecordComponent[] components = type.getRecordComponents();
    @Nullable Object[] values = new Object[components.length];
    for (int i = 0; i < values.length; i++) {
      try {
        values[i] =
            component(
                (prefix.isEmpty() || prefix.endsWith("_") ? prefix : prefix + "_")
                    + ConfigLayers.canonical(components[i].getName()),
                components[i]);
      } catch (ConfigException e) {
        problems.add(e.getMessage());
      }
    }
    if (!problems.isEmpty()) {
      throw ConfigErrors.of(String.join("\n", problems));
    }
    return Records.constructor(type).apply(values);
  }

  private Object component(String key, RecordComponent component) {
    if (component.getType() == Optional.class) {
      return config.containsKey(key)
          ? Optional.of(config.require(key).as(ValueType.element(component.getGenericType())))
          : Optional.empty();
    }
    return component.getType() == List.class && !config.containsKey(key)
        ? List.of()
        : config.require(key).as(component.getGenericType());
  }
}
