package dev.dewar.forms;

import static dev.dewar.forms.internal.validation.Messages.gettext;

import dev.dewar.forms.internal.validation.Messages;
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
import java.math.BigDecimal;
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
 * @param custom null unless the item is of a type that is not built in
 * @param usual its control unless an {@link Input} chooses one
 * @param demanded whether it needs a value, whatever its annotations say
 */
record Component(
    String name,
    Class<?> shape,
    Class<?> item,
    List<Annotation> annotations,
    @Nullable FieldType custom,
    boolean demanded,
    Input.Type usual) {
  static Component of(RecordComponent declared, Map<Class<?>, FieldType> types) {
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
              boxed(item),
              annotations,
              types.get(boxed(item)),
              shape.isPrimitive(),
              Input.Type.AUTO);
      if (item != FileStorage.class
          && component.custom == null
          && !item.isRecord()
          && !Parsing.reads(component.item)) {
        throw new IllegalArgumentException(
            declared.getDeclaringRecord().getSimpleName()
                + "."
                + declared.getName()
                + " cannot be a field of a form. Use a string, number, boolean, enum, UUID,"
                + " LocalDate, LocalTime, LocalDateTime, FileStorage or record; or an Optional or a"
                + " List of one. For another class, call Forms.fieldType.");
      }
      return component;
    } catch (NoSuchFieldException e) {
      throw new AssertionError(e);
    }
  }

  static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  /** Says whether it stands for fields of its own: those of a record, or of each in a list. */
  boolean isNested() {
    return item.isRecord() && custom == null;
  }

  /** Returns the component that one row of this list is. */
  Component row() {
    return new Component(name, item, item, List.of(), null, false, Input.Type.AUTO);
  }

  Object read(String text, Input.Type control) throws Parsing.Refused {
    return custom == null
        ? Parsing.read(text, item, control)
        : custom.read(Parsing.stripped((String) Parsing.read(text, String.class, Input.Type.TEXT)));
  }

  String write(Object value) {
    return custom != null && item.isInstance(value)
        ? custom.writer().apply(value)
        : Parsing.write(value);
  }

  /** Returns the class as which a browser's control sees the text. */
  Class<?> shownAs(Input.Type control) {
    if (custom == null) {
      return item;
    }
    return control == Input.Type.NUMBER ? BigDecimal.class : String.class;
  }

  boolean isList() {
    return shape == List.class;
  }

  boolean demandsValue() {
    return demanded || demandsValue(annotations, 0);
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
    for (Annotation each : annotations) {
      if (type.isInstance(each)) {
        return Optional.of(type.cast(each));
      }
    }
    return Optional.empty();
  }

  String label() {
    return annotation(Input.class)
        .map(Input::label)
        .filter(label -> !label.isEmpty())
        .orElseGet(() -> Messages.capitalized(Spellings.snake(name).replace('_', ' ')));
  }

  Input.Type type(boolean hasChoices) {
    Input.Type declared =
        annotation(Input.class)
            .map(Input::type)
            .filter(type -> type != Input.Type.AUTO)
            .orElse(Input.Type.AUTO);
    if (isNested()) {
      return isList() ? Input.Type.ROWS : Input.Type.GROUP;
    }
    if (declared == Input.Type.GROUP
        || declared == Input.Type.ROWS
        || (declared == Input.Type.SUBMIT
            && (isList() || !(item == Boolean.class || item.isEnum())))) {
      throw new IllegalArgumentException(
          "The field '"
              + name
              + "' cannot be "
              + declared
              + ". A group is a record, rows are a list of records, and a button is a boolean or an"
              + " enum.");
    }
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
    if (custom != null && !hasChoices) {
      return custom.control();
    }
    if (isList() && !hasChoices && usual != Input.Type.AUTO) {
      return usual;
    }
    if (hasChoices || isList() || item.isEnum() || usual == Input.Type.SELECT) {
      return Input.Type.SELECT;
    }
    if (annotation(Email.class).isPresent()) {
      return Input.Type.EMAIL;
    }
    if (annotation(org.hibernate.validator.constraints.URL.class).isPresent()) {
      return Input.Type.URL;
    }
    if (item == String.class) {
      if (name.toLowerCase(Locale.ROOT).contains("password")) {
        return Input.Type.PASSWORD;
      }
      return usual == Input.Type.TEXTAREA ? usual : Input.Type.TEXT;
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
    if (item.isEnum() && custom == null) {
      for (Object constant : item.getEnumConstants()) {
        String text = Parsing.write(constant);
        String words = Messages.capitalized(text.replace('_', ' ').toLowerCase(Locale.ROOT));
        choices.put(text, text.equals(constant.toString()) ? gettext(words) : constant.toString());
      }
      return choices;
    }
    if (item == Boolean.class
        && (isList() || Set.of(Input.Type.RADIO, Input.Type.SELECT).contains(type(false)))) {
      choices.put("true", gettext("Yes"));
      choices.put("false", gettext("No"));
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
    if (item == Boolean.class
        && (shape.isPrimitive()
            || control == Input.Type.CHECKBOX
            || control == Input.Type.SUBMIT)) {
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
        .map(Messages::gettext)
        .orElseGet(() -> gettext("This field is required."));
  }
}
