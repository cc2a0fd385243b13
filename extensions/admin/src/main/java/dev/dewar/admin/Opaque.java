package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;

import dev.dewar.forms.EntityField;
import jakarta.persistence.Entity;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * Shows a value that no control can edit, such as a map or a list of embedded values. Its {@code
 * toString} is not trusted, since a part may be a secret or a row outside the scopes.
 */
final class Opaque {
  private static final int MAX_ITEMS = 100;
  private static final int MAX_DEPTH = 3;
  private static final String LEFT_OUT = "…";

  private Opaque() {}

  static List<String> texts(@Nullable Object value) {
    List<String> parts =
        value == null ? List.of() : partsOf(value, 0).limit(MAX_ITEMS + 1L).toList();
    return parts.size() <= MAX_ITEMS
        ? parts
        : Stream.concat(parts.stream().limit(MAX_ITEMS), Stream.of(gettext("and more"))).toList();
  }

  private static Stream<String> partsOf(Object value, int depth) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> named(textOf(entry.getKey(), depth + 1), entry.getValue(), depth));
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(item -> textOf(item, depth + 1));
    }
    if (value instanceof Object[] items) {
      return partsOf(Arrays.asList(items), depth);
    }
    if (value instanceof Enum<?> || value.getClass().getName().startsWith("java.")) {
      return Stream.of(value.toString());
    }
    return Stream.of(value.getClass().getDeclaredFields())
        .filter(
            field ->
                !Modifier.isStatic(field.getModifiers())
                    && !field.isSynthetic()
                    && field.trySetAccessible())
        .map(field -> named(field.getName(), read(field, value), depth));
  }

  private static String named(String name, @Nullable Object value, int depth) {
    return name + ": " + (EntityField.seemsSecret(name) ? LEFT_OUT : textOf(value, depth + 1));
  }

  private static String textOf(@Nullable Object value, int depth) {
    if (value == null) {
      return "";
    }
    return depth > MAX_DEPTH || Hibernate.getClassLazy(value).isAnnotationPresent(Entity.class)
        ? LEFT_OUT
        : partsOf(value, depth).limit(MAX_ITEMS).collect(Collectors.joining(", "));
  }

  private static @Nullable Object read(Field field, Object holder) {
    try {
      return field.get(holder);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
