package dev.dewar.openapi;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JavaType;

/**
 * Names types for a document. Classes of one name are told apart by what encloses them, as in
 * ArticlesCreate and CommentsCreate, so no name depends on the order of the routes.
 */
final class TypeNames {
  private final Set<Class<?>> classes = new HashSet<>();

  TypeNames(List<JavaType> types) {
    types.forEach(this::add);
  }

  private void add(JavaType type) {
    classes.add(type.getRawClass());
    type.getBindings().getTypeParameters().forEach(this::add);
  }

  String of(JavaType type) {
    List<JavaType> arguments = type.getBindings().getTypeParameters();
    String own = of(type.getRawClass());
    return arguments.isEmpty()
        ? own
        : arguments.stream().map(this::of).collect(joining(".", own + "_", "_"));
  }

  private String of(Class<?> type) {
    int parts = 1;
    while (parts < pathOf(type).size() && hasTwin(type, parts)) {
      parts++;
    }
    return ending(type, parts);
  }

  private boolean hasTwin(Class<?> type, int parts) {
    return classes.stream()
        .anyMatch(other -> other != type && ending(other, parts).equals(ending(type, parts)));
  }

  private static String ending(Class<?> type, int parts) {
    List<String> path = pathOf(type);
    return path.stream()
        .skip(Math.max(0, path.size() - parts))
        .map(part -> part.substring(0, 1).toUpperCase(Locale.ROOT) + part.substring(1))
        .collect(joining())
        .replace("[]", "Array")
        // A schema's name must be ASCII.
        .replaceAll("[^\\w]", "_");
  }

  /** The number that the compiler gives a local class is left out, since it shifts. */
  private static List<String> pathOf(Class<?> type) {
    return Stream.of(type.getTypeName().split("\\.|\\$\\d*", -1))
        .filter(part -> !part.isEmpty())
        .toList();
  }
}
