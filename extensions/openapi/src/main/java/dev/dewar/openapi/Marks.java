package dev.dewar.openapi;

import jakarta.validation.Constraint;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.Default;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.util.List;
import java.util.stream.Stream;

/**
 * The annotations on one use of a type, and on the types inside it. A property is declared by up to
 * four members, and any of them may bear them.
 */
record Marks(List<AnnotatedType> types, List<Annotation> onMembers) {
  static final Marks NONE = new Marks(List.of(), List.of());
  private static final int MAX_COMPOSITION = 5;

  /** With the constraints that others are made of. */
  Stream<Annotation> all() {
    return Stream.concat(
            onMembers.stream(), types.stream().flatMap(type -> Stream.of(type.getAnnotations())))
        .flatMap(annotation -> withParts(annotation, 0))
        .distinct();
  }

  private static Stream<Annotation> withParts(Annotation annotation, int depth) {
    Class<?> type = annotation.annotationType();
    // Hibernate's own, such as @Range, override the values of their parts.
    if (depth == MAX_COMPOSITION
        || !type.isAnnotationPresent(Constraint.class)
        || type.getName().startsWith("org.hibernate.")) {
      return Stream.of(annotation);
    }
    return Stream.concat(
        Stream.of(annotation),
        Stream.of(type.getAnnotations()).flatMap(part -> withParts(part, depth + 1)));
  }

  /** Takes simple names, since several libraries have a Nullable. */
  boolean has(String... names) {
    return all()
        .anyMatch(
            annotation -> List.of(names).contains(annotation.annotationType().getSimpleName()));
  }

  boolean forbidsNull() {
    return constraints()
        .anyMatch(
            constraint ->
                constraint.annotationType().getSimpleName().matches("Not(Null|Blank|Empty)"));
  }

  boolean forbidsEmpty() {
    return constraints()
        .anyMatch(
            constraint ->
                constraint instanceof NotEmpty
                    || constraint instanceof NotBlank
                    || (constraint instanceof Size size && size.min() > 0));
  }

  Stream<Annotation> constraints() {
    return all().filter(Marks::isChecked);
  }

  /** One that belongs to another group than the default is not. */
  private static boolean isChecked(Annotation annotation) {
    try {
      var groups =
          List.of((Class<?>[]) annotation.annotationType().getMethod("groups").invoke(annotation));
      return groups.isEmpty() || groups.contains(Default.class);
    } catch (ReflectiveOperationException noConstraint) {
      return false;
    }
  }

  /**
   * Those on the items of a list or an array, the values of a map, or the content of an Optional.
   */
  Marks content() {
    return new Marks(types.stream().flatMap(Marks::contentOf).toList(), List.of());
  }

  /** A constraint on a wrapper such as Optional is meant for what it holds. */
  Marks unwrapped() {
    return new Marks(content().types, all().toList());
  }

  private static Stream<AnnotatedType> contentOf(AnnotatedType type) {
    if (type instanceof AnnotatedParameterizedType generic) {
      AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
      return Stream.of(arguments).skip(Math.max(0, arguments.length - 1));
    }
    // A constraint before an array's type lands on its items too, but is checked on the array.
    return type instanceof AnnotatedArrayType array
            && array.getAnnotatedGenericComponentType() instanceof AnnotatedParameterizedType items
        ? Stream.of(items)
        : Stream.of();
  }
}
