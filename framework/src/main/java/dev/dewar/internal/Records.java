package dev.dewar.internal;

import dev.dewar.toolkit.internal.KotlinNulls;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes and reads records by reflection, whether or not they are public. */
public final class Records {
  private Records() {}

  /** Calls the canonical constructor, and throws whatever it throws. */
  public static <R> Function<@Nullable Object[], R> constructor(Class<R> type) {
    try {
      Constructor<R> constructor =
          type.getDeclaredConstructor(
              Stream.of(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return values -> {
        try {
          return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
          throw e.getCause() instanceof RuntimeException refusal
              ? refusal
              : new IllegalStateException(e);
        }
      };
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(type + " is not a record.", e);
    }
  }

  /**
   * A record's components; or, of another object or a class, the fields with names in upper case.
   */
  public static Map<String, @Nullable Object> settingsOf(Object source) {
    var values = new LinkedHashMap<String, @Nullable Object>();
    for (Class<?> type = source instanceof Class<?> given ? given : source.getClass();
        type != null;
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        boolean isStatic = Modifier.isStatic(field.getModifiers());
        boolean wanted =
            source instanceof Record
                ? !isStatic
                : field.getName().matches("[A-Z][A-Z0-9_]*")
                    && (isStatic || !(source instanceof Class));
        if (wanted && !values.containsKey(field.getName())) {
          field.setAccessible(true);
          try {
            values.put(field.getName(), field.get(source));
          } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
          }
        }
      }
    }
    return values;
  }

  /** Whether a component is marked {@code @Nullable}, or has a nullable type in Kotlin. */
  public static boolean isNullable(RecordComponent component) {
    Class<?> owner = component.getDeclaringRecord();
    List<RecordComponent> all = List.of(owner.getRecordComponents());
    Class<?>[] types = all.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
    int index = all.stream().map(RecordComponent::getName).toList().indexOf(component.getName());
    return isNullable(component, component.getAnnotatedType())
        || isNullable(component.getAccessor(), component.getAnnotatedType())
        || Stream.of(owner.getDeclaredConstructors())
            .anyMatch(
                constructor ->
                    Arrays.equals(constructor.getParameterTypes(), types)
                        && KotlinNulls.isNullable(constructor, index));
  }

  /** Whether a parameter or component is marked with any library's {@code @Nullable}. */
  public static boolean isNullable(AnnotatedElement element, AnnotatedType type) {
    return Stream.concat(Stream.of(element.getAnnotations()), Stream.of(type.getAnnotations()))
        .anyMatch(annotation -> annotation.annotationType().getSimpleName().equals("Nullable"));
  }
}
