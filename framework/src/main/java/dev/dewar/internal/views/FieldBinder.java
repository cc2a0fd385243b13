package dev.dewar.internal.views;

import static java.util.stream.Collectors.toSet;

import dev.dewar.Form;
import dev.dewar.Header;
import dev.dewar.Query;
import dev.dewar.ViewInput;
import dev.dewar.internal.Records;
import dev.dewar.internal.TextValues;
import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads query values, form fields, uploads or headers as the types that a view asks for. */
record FieldBinder(ViewParameter owner, ViewInput.Source source) {
  /**
   * @param otherSpelling what is read if the request lacks the input's own name
   */
  private record Field(Input input, String otherSpelling, boolean nullable) {}

  /** What an {@code Optional} or a list holds; of any other type, the type itself. */
  static Class<?> itemType(Type type) {
    Class<?> raw = ValueType.raw(type);
    return raw == Optional.class || raw == List.class
        ? ValueType.raw(ValueType.element(type))
        : raw;
  }

  List<Input> inputs() {
    return fields().stream().map(Field::input).toList();
  }

  private List<Field> fields() {
    Class<?> raw = ValueType.raw(owner.declared());
    if (raw.isRecord()) {
      return Stream.of(raw.getRecordComponents())
          .map(
              component ->
                  field("", component.getGenericType(), Records.isNullable(component), component))
          .toList();
    }
    return List.of(field(givenName(), owner.declared(), owner.isNullable(), null));
  }

  private String givenName() {
    Parameter parameter = owner.parameter();
    if (source == ViewInput.Source.QUERY) {
      return parameter.getAnnotation(Query.class).value();
    }
    if (source == ViewInput.Source.HEADER) {
      return parameter.getAnnotation(Header.class).value();
    }
    return parameter.isAnnotationPresent(Form.class)
        ? parameter.getAnnotation(Form.class).value()
        : "";
  }

  private Field field(
      String given, Type type, boolean nullable, @Nullable RecordComponent component) {
    String name = given;
    String other = given;
    if (given.isEmpty()) {
      String javaName = component == null ? owner.name() : component.getName();
      String snake = TextValues.snakeCase(javaName);
      name = source == ViewInput.Source.HEADER ? snake.replace('_', '-') : javaName;
      other = source == ViewInput.Source.HEADER ? name : otherSpelling(javaName, snake);
    }
    // A browser does not send a checkbox that is not ticked.
    boolean required =
        !nullable
            && !Set.of(Optional.class, List.class, boolean.class).contains(ValueType.raw(type));
    return new Field(
        new Input(source, name, type, required, owner.parameter(), component), other, nullable);
  }

  private static String otherSpelling(String name, String snake) {
    return name.equals(snake)
        ? Pattern.compile("(?<=[a-z0-9])_([a-z])")
            .matcher(name)
            .replaceAll(letter -> Text.upper(letter.group(1)))
        : snake;
  }

  Function<Request, @Nullable Object> bind() {
    List<Field> fields = fields();
    Set<String> names = fields.stream().map(field -> field.input.name()).collect(toSet());
    List<Function<Request, @Nullable Object>> readers =
        fields.stream()
            .map(
                field ->
                    names.contains(field.otherSpelling)
                        ? new Field(field.input, field.input.name(), field.nullable)
                        : field)
            .map(this::reader)
            .toList();
    Class<?> raw = ValueType.raw(owner.declared());
    if (!raw.isRecord()) {
      return readers.get(0);
    }
    var constructor = Records.constructor(raw);
    return request -> {
      Object[] values = readers.stream().map(reader -> reader.apply(request)).toArray();
      try {
        return constructor.apply(values);
      } catch (IllegalArgumentException refusal) {
        throw new BadRequest(refusal.getMessage());
      }
    };
  }

  private Function<Request, @Nullable Object> reader(Field field) {
    Class<?> item = itemType(field.input.type());
    if (item == FileStorage.class && source == ViewInput.Source.FORM) {
      return request ->
          shaped(
              field,
              "file",
              sent(field, request.files()::getList).stream()
                  .filter(file -> !file.isEmpty())
                  .toList());
    }
    ValueType reader = ValueType.of(item);
    if (reader == null) {
      throw owner.mistake(
          "but the "
              + noun()
              + " '"
              + field.input.name()
              + "' cannot be read as "
              + field.input.type().getTypeName()
              + ". Use a string, number, boolean, enum, UUID or date; an Optional or a List of one;"
              + " or a record of such.");
    }
    return request ->
        shaped(
            field,
            noun(),
            sent(field, name -> texts(request, name)).stream()
                // A browser sends a field that was left blank as an empty string.
                .filter(text -> item == String.class || !text.isBlank())
                .map(text -> convert(field.input.name(), text, reader))
                .toList());
  }

  private static <T> List<T> sent(Field field, Function<String, List<T>> byName) {
    List<T> values = byName.apply(field.input.name());
    return values.isEmpty() ? byName.apply(field.otherSpelling) : values;
  }

  private List<String> texts(Request request, String name) {
    if (source == ViewInput.Source.HEADER) {
      return request.headers().getList(name);
    }
    return (source == ViewInput.Source.QUERY ? request.args() : request.form()).getList(name);
  }

  private static @Nullable Object shaped(Field field, String noun, List<?> values) {
    Class<?> raw = ValueType.raw(field.input.type());
    if (raw == List.class) {
      return values;
    }
    if (!values.isEmpty()) {
      // A page may put a hidden "0" before a checkbox, so that something is always sent.
      Object value = values.contains(true) ? true : values.get(0);
      return raw == Optional.class ? Optional.of(value) : value;
    }
    if (field.input.isRequired()) {
      throw new BadRequest("The " + noun + " " + Text.quote(field.input.name()) + " is missing.");
    }
    if (raw == boolean.class) {
      return false;
    }
    return field.nullable ? null : Optional.empty();
  }

  private Object convert(String name, String text, ValueType reader) {
    Object value = reader.read(text);
    if (value == null) {
      throw new BadRequest(
          "The "
              + noun()
              + " "
              + Text.quote(name)
              + " must be "
              + reader.expected()
              + ", not "
              + Text.quote(text)
              + ".");
    }
    return value;
  }

  private String noun() {
    if (source == ViewInput.Source.HEADER) {
      return "header";
    }
    return source == ViewInput.Source.QUERY ? "query value" : "form field";
  }
}
