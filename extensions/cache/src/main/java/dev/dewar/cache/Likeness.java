package dev.dewar.cache;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares a value with what its JSON reads back as, also where a class has no equals. */
final class Likeness {
  private Likeness() {}

  /** Returns where the two differ, in words that hold no data; null if they are alike. */
  static @Nullable String difference(String place, @Nullable Object value, @Nullable Object copy) {
    if (value == null || copy == null) {
      return value == null && copy == null ? null : describe(place, value, copy);
    }
    if (isPlain(value) && value.equals(copy)) {
      return null;
    }
    List<?> items = itemsOf(value);
    List<?> copies = itemsOf(copy);
    if (items != null && copies != null && items.size() == copies.size()) {
      return inItems(place, items, copies);
    }
    if (items != null || value.getClass() != copy.getClass()) {
      return describe(place, value, copy);
    }
    if (isPlain(value)) {
      return value.toString().equals(copy.toString()) ? null : describe(place, value, copy);
    }
    return inFields(place, value, copy);
  }

  /** Java's own classes, whose fields are closed. */
  private static boolean isPlain(Object value) {
    return value.getClass().getName().startsWith("java.")
        || value instanceof Enum
        || value instanceof byte[];
  }

  private static @Nullable List<?> itemsOf(Object value) {
    if (value instanceof Collection<?> items) {
      return new ArrayList<>(items);
    }
    if (value instanceof Map<?, ?> map) {
      return List.of(map.keySet(), map.values());
    }
    if (value instanceof Optional<?> optional) {
      return optional.stream().toList();
    }
    if (value instanceof byte[] bytes) {
      return List.of(ByteBuffer.wrap(bytes));
    }
    return value.getClass().isArray()
        ? IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList()
        : null;
  }

  private static @Nullable String inItems(String place, List<?> items, List<?> copies) {
    for (int i = 0; i < items.size(); i++) {
      String found = difference(place, items.get(i), copies.get(i));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static @Nullable String inFields(String place, Object value, Object copy) {
    for (Class<?> type = value.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        String found =
            isState(field)
                ? difference(place + "." + field.getName(), read(field, value), read(field, copy))
                : null;
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  private static boolean isState(Field field) {
    return (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
        && field.trySetAccessible();
  }

  private static @Nullable Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static String describe(String place, @Nullable Object value, @Nullable Object copy) {
    String was = value == null ? "null" : value.getClass().getSimpleName();
    String is = copy == null ? "null" : copy.getClass().getSimpleName();
    return was.equals(is)
        ? place + " comes back changed."
        : "in " + place + ", " + was + " comes back as " + is + ".";
  }
}
