package dev.dewar;

import dev.dewar.internal.Records;
import dev.dewar.internal.TextValues;
import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads query values, form fields, uploads or headers as the types that a view asks for. */
record FieldBinder(Source source, Function<String, IllegalArgumentException> mistake) {
  enum Source {
    QUERY("query value"),
    FORM("form field"),
    HEADER("header");

    private final String noun;

    Source(String noun) {
      this.noun = noun;
    }

    /** The name on the wire for a Java name: {@code userAgent} is the header User-Agent. */
    String spell(String name) {
      return this == HEADER ? TextValues.snakeCase(name).replace('_', '-') : name;
    }

    List<String> read(Request request, String name) {
      return switch (this) {
        case QUERY -> request.args().getList(name);
        case FORM -> request.form().getList(name);
        case HEADER -> request.headers().getList(name);
      };
    }
  }

  /** What an {@code Optional} or a list holds; of any other type, the type itself. */
  static Class<?> itemType(Type type) {
    Class<?> raw = ValueType.raw(type);
    return raw == Optional.class || raw == List.class
        ? ValueType.raw(ValueType.element(type))
        : raw;
  }

  Function<Request, @Nullable Object> record(Class<?> type) {
    List<Function<Request, @Nullable Object>> components =
        Stream.of(type.getRecordComponents())
            .map(
                component ->
                    field(
                        source.spell(component.getName()),
                        component.getGenericType(),
                        Records.isNullable(component, component.getAnnotatedType())))
            .toList();
    var constructor = Records.constructor(type);
    return request -> {
      Object[] values = components.stream().map(component -> component.apply(request)).toArray();
      try {
        return constructor.apply(values);
      } catch (IllegalArgumentException refusal) {
        throw new BadRequest(refusal.getMessage());
      }
    };
  }

  Function<Request, @Nullable Object> field(String name, Type type, boolean nullable) {
    Class<?> raw = ValueType.raw(type);
    Class<?> item = itemType(type);
    boolean upload = item == FileStorage.class && source == Source.FORM;
    ValueType reader = ValueType.of(item);
    if (reader == null && !upload) {
      throw mistake.apply(
          "but the "
              + source.noun
              + " '"
              + name
              + "' cannot be read as "
              + type.getTypeName()
              + ". Use a string, number, boolean, enum, UUID or date; an Optional or a List of one;"
              + " or a record of such.");
    }
    return request -> {
      List<?> values =
          reader == null
              ? request.files().getList(name).stream().filter(file -> !file.isEmpty()).toList()
              // A browser sends a field that was left blank as an empty string.
              : source.read(request, name).stream()
                  .filter(text -> item == String.class || !text.isBlank())
                  .map(text -> convert(name, text, reader))
                  .toList();
      if (raw == List.class) {
        return values;
      }
      if (!values.isEmpty()) {
        return raw == Optional.class ? Optional.of(values.get(0)) : values.get(0);
      }
      if (raw == Optional.class || nullable) {
        return nullable ? null : Optional.empty();
      }
      if (raw == boolean.class) {
        // It does not send a checkbox that is not ticked.
        return false;
      }
      throw new BadRequest(
          "The " + (upload ? "file" : source.noun) + " " + Text.quote(name) + " is missing.");
    };
  }

  private Object convert(String name, String text, ValueType reader) {
    Object value = reader.read(text);
    if (value == null) {
      throw new BadRequest(
          "The "
              + source.noun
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
}
