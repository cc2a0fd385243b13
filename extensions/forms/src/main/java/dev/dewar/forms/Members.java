package dev.dewar.forms;

import dev.dewar.forms.internal.validation.Messages;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.PrePersist;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a form's record, and reads the object that fills a form. Neither need be public. */
final class Members {
  /** It holds the JDK's objects only, so it keeps no app's class loader alive. */
  private static final ClassValue<Constructor<?>> CONSTRUCTORS =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
          try {
            Constructor<?> canonical =
                type.getDeclaredConstructor(
                    Stream.of(type.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new));
            canonical.setAccessible(true);
            return canonical;
          } catch (NoSuchMethodException e) {
            throw unwrapped(e);
          }
        }
      };

  private Members() {}

  static <T> T construct(Class<T> type, List<?> values) {
    try {
      return type.cast(CONSTRUCTORS.get(type).newInstance(values.toArray()));
    } catch (ReflectiveOperationException e) {
      throw unwrapped(e);
    }
  }

  /**
   * Null if the source has nothing of that name. Methods come first, since the fields of an
   * entity's proxy are empty.
   */
  static @Nullable Object read(Object source, List<String> names) {
    if (source instanceof Map<?, ?> map) {
      return names.stream().filter(map::containsKey).findFirst().map(map::get).orElse(null);
    }
    try {
      for (String name : names) {
        Optional<Method> getter = getter(source.getClass(), name);
        if (getter.isPresent()) {
          return getter.get().invoke(source);
        }
        Optional<Field> field = field(source.getClass(), name);
        if (field.isPresent()) {
          return field.get().get(source);
        }
      }
      return null;
    } catch (ReflectiveOperationException e) {
      throw unwrapped(e);
    }
  }

  /** Reads a field or calls a getter that Hibernate has made accessible. */
  static @Nullable Object valueOf(Member member, Object holder) {
    try {
      return member instanceof Field field ? field.get(holder) : ((Method) member).invoke(holder);
    } catch (ReflectiveOperationException e) {
      throw unwrapped(e);
    }
  }

  static void assign(Field field, Object holder, @Nullable Object value) {
    try {
      field.set(holder, value);
    } catch (IllegalAccessException e) {
      throw unwrapped(e);
    }
  }

  /** Calls the setter, and says whether there is one. */
  static boolean set(Object target, String name, @Nullable Object value) {
    Method setter =
        lineage(target.getClass())
            .flatMap(each -> Stream.of(each.getDeclaredMethods()))
            .filter(
                method ->
                    method.getName().equals("set" + Messages.capitalized(name))
                        && method.getParameterCount() == 1)
            .filter(
                method ->
                    value == null
                        ? !method.getParameterTypes()[0].isPrimitive()
                        : Component.boxed(method.getParameterTypes()[0]).isInstance(value))
            .filter(Method::trySetAccessible)
            .findFirst()
            .orElse(null);
    try {
      if (setter != null) {
        setter.invoke(target, value);
      }
      return setter != null;
    } catch (ReflectiveOperationException e) {
      throw unwrapped(e);
    }
  }

  static boolean hasCallbackOnInsert(Class<?> entity) {
    return lineage(entity)
        .anyMatch(
            type ->
                type.isAnnotationPresent(EntityListeners.class)
                    || Stream.of(type.getDeclaredMethods())
                        .anyMatch(it -> it.isAnnotationPresent(PrePersist.class)));
  }

  static boolean hasOwnText(Class<?> type) {
    return Stream.of(type.getMethods())
        .anyMatch(
            method ->
                method.getName().equals("toString")
                    && method.getParameterCount() == 0
                    && method.getDeclaringClass() != Object.class);
  }

  private static Optional<Method> getter(Class<?> type, String name) {
    List<String> names =
        List.of(name, "get" + Messages.capitalized(name), "is" + Messages.capitalized(name));
    return Stream.concat(
            lineage(type).flatMap(each -> Stream.of(each.getDeclaredMethods())),
            Stream.of(type.getMethods()))
        .filter(method -> names.contains(method.getName()) && method.getParameterCount() == 0)
        .filter(method -> method.getReturnType() != void.class && method.trySetAccessible())
        .findFirst();
  }

  private static Optional<Field> field(Class<?> type, String name) {
    return lineage(type)
        .flatMap(each -> Stream.of(each.getDeclaredFields()))
        .filter(field -> field.getName().equals(name) && field.trySetAccessible())
        .findFirst();
  }

  private static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.iterate(type, Objects::nonNull, Class::getSuperclass);
  }

  /** What a collection, an array or an optional holds, but for nulls; or else the value itself. */
  static Stream<?> items(Object value) {
    if (value instanceof Collection<?> many) {
      return many.stream().filter(Objects::nonNull);
    }
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(index -> Array.get(value, index))
          .filter(Objects::nonNull);
    }
    if (value instanceof OptionalInt number) {
      return number.stream().boxed();
    }
    if (value instanceof OptionalLong number) {
      return number.stream().boxed();
    }
    if (value instanceof OptionalDouble number) {
      return number.stream().boxed();
    }
    return value instanceof Optional<?> maybe ? maybe.stream() : Stream.of(value);
  }

  private static RuntimeException unwrapped(ReflectiveOperationException error) {
    return error.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(error);
  }
}
