package dev.dewar.forms;

import dev.dewar.toolkit.http.FileStorage;
import jakarta.validation.Constraint;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
 * @param annotations those on the component, then those inside its Optional
 */
record Component(String name, Class<?> shape, Class<?> item, List<Annotation> annotations) {
  static Component of(RecordComponent declared) {
    Class<?> shape = declared.getType();
    Class<?> item =
        (shape == List.class || shape == Optional.class)
                && declared.getGenericType() instanceof ParameterizedType generic
                && generic.getActualTypeArguments()[0] instanceof Class<?> inner
            ? inner
            : shape;
    try {
      Field field = declared.getDeclaringRecord().getDeclaredField(declared.getName());
      var annotations = new ArrayList<>(List.of(field.getAnnotations()));
      if (shape == Optional.class
          && field.getAnnotatedType() instanceof AnnotatedParameterizedType optional) {
        annotations.addAll(List.of(optional.getAnnotatedActualTypeArguments()[0].getAnnotations()));
      }
      var component =
          new Component(
              declared.getName(),
              shape,
              MethodType.methodType(item).wrap().returnType(),
              annotations);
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

  boolean demandsValue() {
    return shape.isPrimitive() || demandsValue(annotations, 0);
  }

  /** A constraint may be made of others. */
  private static boolean demandsValue(List<Annotation> annotations, int depth) {
    return annotations.stream()
        .map(Annotation::annotationType)
        .anyMatch(
            type ->
                Set.of(NotNull.class, NotBlank.class, NotEmpty.class).contains(type)
                    || (depth < 5
                        && type.isAnnotationPresent(Constraint.class)
                        && demandsValue(List.of(type.getAnnotations()), depth + 1)));
  }

  <A extends Annotation> Optional<A> annotation(Class<A> type) {
    return annotations.stream().filter(type::isInstance).map(type::cast).findFirst();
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
    if (declared == Input.Type.RADIO && isList()) {
      return Input.Type.CHECKBOX;
    }
    if (declared == Input.Type.CHECKBOX && hasChoices && !isList()) {
      return Input.Type.RADIO;
    }
    if (declared != Input.Type.AUTO) {
      return declared;
    }
    if (item == FileStorage.class) {
      return Input.Type.FILE;
    }
    if (hasChoices || isList() || item.isEnum()) {
      return Input.Type.SELECT;
    }
    if (annotation(Email.class).isPresent()) {
      return Input.Type.EMAIL;
    }
    if (annotation(org.hibernate.validator.constraints.URL.class).isPresent()) {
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

  /** The choices that the type itself gives, by their texts; null if it gives none. */
  @Nullable Map<String, String> ownChoices() {
    var choices = new LinkedHashMap<String, String>();
    if (item.isEnum()) {
      for (Object constant : item.getEnumConstants()) {
        String text = Parsing.write(constant);
        String words = Messages.capitalized(text.replace('_', ' ').toLowerCase(Locale.ROOT));
        choices.put(text, text.equals(constant.toString()) ? words : constant.toString());
      }
      return choices;
    }
    if (item == Boolean.class
        && (isList() || Set.of(Input.Type.RADIO, Input.Type.SELECT).contains(type(false)))) {
      choices.put("true", "Yes");
      choices.put("false", "No");
      return choices;
    }
    return null;
  }

  /** The value that the record gets, from the items that were sent. */
  @Nullable Object value(List<?> items, Input.Type control) {
    if (isList()) {
      return items;
    }
    if (shape == Optional.class) {
      return items.stream().findFirst();
    }
    if (!items.isEmpty()) {
      return items.get(0);
    }
    if (item == Boolean.class && (shape.isPrimitive() || control == Input.Type.CHECKBOX)) {
      return false;
    }
    return item == String.class ? "" : null;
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
