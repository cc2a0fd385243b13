package dev.dewar.forms;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a form's record, and reads the object that fills a form. Neither need be public. */
final class Members {
  private Members() {}

  static <T> T construct(Class<T> type, List<?> values) {
    try {
      Constructor<T> constructor =
          type.getDeclaredConstructor(
              Stream.of(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(values.toArray());
    } catch (ReflectiveOperationException e) {
      throw unwrapped(e);
    }
  }

  /**
   * Null if the source has nothing of that name. Methods come first, since the fields of an
   * entity's proxy are empty.
   */
  static @Nullable Object read(Object source, String name) {
    if (source instanceof Map<?, ?> map) {
      return map.get(name);
    }
    List<Class<?>> lineage =
        Stream.<Class<?>>iterate(source.getClass(), Objects::nonNull, Class::getSuperclass)
            .toList();
    List<String> getters =
        List.of(name, "get" + Messages.capitalized(name), "is" + Messages.capitalized(name));
    Optional<Method> getter =
        lineage.stream()
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(
                method ->
                    getters.contains(method.getName())
                        && method.getParameterCount() == 0
                        && method.getReturnType() != void.class
                        && method.trySetAccessible())
            .findFirst();
    Optional<Field> field =
        lineage.stream()
            .flatMap(type -> Stream.of(type.getDeclaredFields()))
            .filter(known -> known.getName().equals(name) && known.trySetAccessible())
            .findFirst();
    try {
      return getter.isPresent()
          ? getter.get().invoke(source)
          : field.isPresent() ? field.get().get(source) : null;
    } catch (ReflectiveOperationException e) {
      throw unwrapped(e);
    }
  }

  private static RuntimeException unwrapped(ReflectiveOperationException error) {
    return error.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(error);
  }
}
