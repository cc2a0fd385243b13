package dev.dewar.forms;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * What one app's forms know of their records. Reflection would cost more than the rest of a form.
 */
final class RecordTypes {
  private final Map<Class<?>, List<Component>> components = new ConcurrentHashMap<>();
  private final Map<Class<?>, FieldType> fieldTypes;

  RecordTypes(Map<Class<?>, FieldType> fieldTypes) {
    this.fieldTypes = fieldTypes;
  }

  List<Component> componentsOf(Class<?> record) {
    return components.computeIfAbsent(
        record,
        type ->
            Stream.of(type.getRecordComponents())
                .map(declared -> Component.of(declared, fieldTypes))
                .toList());
  }

  /** Call it when a field type has been added. */
  void forget() {
    components.clear();
  }
}
