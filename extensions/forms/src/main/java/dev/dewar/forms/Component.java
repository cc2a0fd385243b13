package dev.dewar.forms;

import dev.dewar.toolkit.http.FileStorage;
import jakarta.validation.Constraint;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a record declares of one field.
 *
 * @param shape the declared class, which may be Optional or List
 * @param item the class of one value
 */
record Component(String name, Class<?> shape, Class<?> item, AnnotatedElement annotations) {
  static Component of(RecordComponent declared) {
    Class<?> shape = declared.getType();
    Class<?> item =
        (shape == List.class || shape == Optional.class)
                && declared.getGenericType() instanceof ParameterizedType generic
                && generic.getActualTypeArguments()[0] instanceof Class<?> inner
            ? inner
            : shape;
    try {
      var component =
          new Component(
              declared.getName(),
              shape,
              MethodType.methodType(item).wrap().returnType(),
              declared.getDeclaringRecord().getDeclaredField(declared.getName()));
      if (item != FileStorage.class && !Parsing.reads(component.item)) {
        throw new IllegalArgumentException(
            declared.getDeclaringRecord().getSimpleName()
                + "."
                + declared.getName()
                + " cannot be a field of a form. Use a string, number, boolean, enum, UUID,"
                + " LocalDate, LocalTime, LocalDateTime or FileStorage; or an Optional or a List of"
                + " one.");
      }
      return component;
    } catch (NoSuchFieldException e) {
      throw new AssertionError(e);
    }
  }

  boolean isList() {
    return shape == List.class;
  }

  boolean isRequired() {
    return type(false) != Input.Type.CHECKBOX
        && (shape.isPrimitive() || demandsValue(annotations, 0));
  }

  /** A constraint may be made of others. */
  private static boolean demandsValue(AnnotatedElement element, int depth) {
    return Stream.of(element.getAnnotations())
        .map(Annotation::annotationType)
        .anyMatch(
            type ->
                Set.of(NotNull.class, NotBlank.class, NotEmpty.class).contains(type)
                    || (depth < 5
                        && type.isAnnotationPresent(Constraint.class)
                        && demandsValue(type, depth + 1)));
  }

  <A extends Annotation> Optional<A> annotation(Class<A> type) {
    return Optional.ofNullable(annotations.getAnnotation(type));
  }

  String label() {
    String words = name.replaceAll("(?<=[a-z0-9])(?=[A-Z])|_", " ").toLowerCase(Locale.ROOT);
    return annotation(Input.class)
        .map(Input::label)
        .filter(label -> !label.isEmpty())
        .orElse(Messages.capitalized(words));
  }

  Input.Type type(boolean hasChoices) {
    Input.Type declared = annotation(Input.class).map(Input::type).orElse(Input.Type.AUTO);
    if (declared != Input.Type.AUTO) {
      return declared;
    }
    if (item == FileStorage.class) {
      return Input.Type.FILE;
    }
    if (hasChoices || isList() || item.isEnum()) {
      return Input.Type.SELECT;
    }
    if (annotations.isAnnotationPresent(Email.class)) {
      return Input.Type.EMAIL;
    }
    if (annotations.isAnnotationPresent(org.hibernate.validator.constraints.URL.class)) {
      return Input.Type.URL;
    }
    if (item == String.class) {
      return name.toLowerCase(Locale.ROOT).contains("password")
          ? Input.Type.PASSWORD
          : Input.Type.TEXT;
    }
    return Number.class.isAssignableFrom(item)
        ? Input.Type.NUMBER
        : Map.<Class<?>, Input.Type>of(
                Boolean.class,
                Input.Type.CHECKBOX,
                LocalDate.class,
                Input.Type.DATE,
                LocalTime.class,
                Input.Type.TIME,
                LocalDateTime.class,
                Input.Type.DATETIME_LOCAL)
            .getOrDefault(item, Input.Type.TEXT);
  }

  /** The value that the record gets, from the items that were sent. */
  @Nullable Object value(List<?> items) {
    if (isList()) {
      return items;
    }
    Object first = items.isEmpty() ? null : items.get(0);
    return shape == Optional.class
        ? Optional.ofNullable(first)
        : first != null
            ? first
            : item == Boolean.class && (shape.isPrimitive() || type(false) == Input.Type.CHECKBOX)
                ? (Object) false
                : item == String.class ? "" : null;
  }

  /** With their dots, in lower case; empty if any is taken. */
  List<String> extensions() {
    return annotation(Upload.class).stream()
        .flatMap(upload -> Stream.of(upload.extensions()))
        .map(extension -> "." + extension.replaceFirst("^\\.", "").toLowerCase(Locale.ROOT))
        .toList();
  }

  String requiredMessage() {
    return Stream.of(
            annotation(NotNull.class).map(NotNull::message),
            annotation(NotBlank.class).map(NotBlank::message),
            annotation(NotEmpty.class).map(NotEmpty::message))
        .flatMap(Optional::stream)
        .filter(message -> !message.startsWith("{"))
        .findFirst()
        .orElse(Messages.REQUIRED);
  }
}
