package dev.dewar.toolkit.internal;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A type that can be read from text, such as a query value or a setting.
 *
 * @param expected how a message describes good text, for example "a whole number"
 */
public record ValueType(Class<?> type, String expected, Function<String, Object> reader) {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");
  private static final Pattern UUID_FORM =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  // Reading a big number takes time that grows with the square of its length.
  private static final int MAX_LENGTH = 1000;

  private static final Map<Class<?>, ValueType> KNOWN = known();

  private static Map<Class<?>, ValueType> known() {
    var types = new HashMap<Class<?>, ValueType>();
    for (var type :
        List.of(
            new ValueType(String.class, "text", text -> text),
            new ValueType(Boolean.class, "true or false", ValueType::truth),
            new ValueType(Byte.class, "a whole number from -128 to 127", Byte::valueOf),
            new ValueType(Short.class, "a whole number from -32768 to 32767", Short::valueOf),
            new ValueType(Integer.class, "a whole number of at most 32 bits", Integer::valueOf),
            new ValueType(Long.class, "a whole number", Long::valueOf),
            new ValueType(BigInteger.class, "a whole number", BigInteger::new),
            new ValueType(Double.class, "a number", text -> finite(decimal(text).doubleValue())),
            new ValueType(Float.class, "a number", text -> finite(decimal(text).floatValue())),
            new ValueType(BigDecimal.class, "a number", ValueType::decimal),
            new ValueType(UUID.class, "a UUID", text -> UUID.fromString(matching(UUID_FORM, text))),
            new ValueType(LocalDate.class, "a date such as 2026-01-31", LocalDate::parse),
            new ValueType(LocalTime.class, "a time such as 14:30", LocalTime::parse),
            new ValueType(
                LocalDateTime.class,
                "a date and time such as 2026-01-31T14:30",
                LocalDateTime::parse),
            new ValueType(YearMonth.class, "a month such as 2026-01", YearMonth::parse),
            new ValueType(
                Instant.class,
                "a moment such as 2026-01-31T14:30:00Z",
                text -> OffsetDateTime.parse(text).toInstant()),
            new ValueType(
                OffsetDateTime.class,
                "a moment such as 2026-01-31T14:30:00+01:00",
                OffsetDateTime::parse),
            new ValueType(
                ZonedDateTime.class,
                "a moment such as 2026-01-31T14:30:00+01:00",
                ZonedDateTime::parse))) {
      types.put(type.type, type);
    }
    return types;
  }

  /** Null if values of the type cannot be read from text. */
  public static @Nullable ValueType of(Class<?> type) {
    if (type.isEnum()) {
      List<?> constants = List.of(type.getEnumConstants());
      String names = constants.stream().map(c -> ((Enum<?>) c).name()).collect(joining(", "));
      return new ValueType(type, "one of " + names, text -> constant(constants, text));
    }
    return KNOWN.get(boxed(type));
  }

  /**
   * A value as the type, read from its text unless it already is one; null if it is no such value.
   */
  public static <T> @Nullable T convert(Object value, Class<T> type) {
    Class<T> box = boxed(type);
    if (box.isInstance(value)) {
      return box.cast(value);
    }
    ValueType reader = of(type);
    return reader == null ? null : box.cast(reader.read(value.toString()));
  }

  /** How a message describes a good value of the type. */
  public static String describe(Class<?> type) {
    ValueType known = of(type);
    return known == null ? "a " + type.getSimpleName() : known.expected;
  }

  @SuppressWarnings("unchecked") // int.class is a Class<Integer>, as Integer.class is.
  public static <T> Class<T> boxed(Class<T> type) {
    return type.isPrimitive()
        ? (Class<T>) java.lang.invoke.MethodType.methodType(type).wrap().returnType()
        : type;
  }

  /** The class of a generic type: {@code List} for {@code List<String>}. */
  public static Class<?> raw(Type type) {
    if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    }
    return type instanceof Class<?> plain ? plain : Object.class;
  }

  /** The first argument of a generic type: {@code String} for {@code List<String>}. */
  public static Type element(Type type) {
    return type instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[0]
        : Object.class;
  }

  /** Null if the text is no value of this type. Only a string keeps the spaces around it. */
  public @Nullable Object read(String text) {
    if (type == String.class) {
      return text;
    }
    try {
      return text.length() > MAX_LENGTH ? null : reader.apply(text.strip());
    } catch (IllegalArgumentException | DateTimeException e) {
      return null;
    }
  }

  private static Boolean truth(String text) {
    return switch (Text.lower(text)) {
      case "true", "1", "yes", "on" -> true;
      case "false", "0", "no", "off" -> false;
      default -> throw new IllegalArgumentException();
    };
  }

  private static BigDecimal decimal(String text) {
    return new BigDecimal(matching(DECIMAL, text));
  }

  private static Number finite(Number number) {
    if (!Double.isFinite(number.doubleValue())) {
      throw new IllegalArgumentException();
    }
    return number;
  }

  private static String matching(Pattern form, String text) {
    if (!form.matcher(text).matches()) {
      throw new IllegalArgumentException();
    }
    return text;
  }

  private static Object constant(List<?> constants, String text) {
    Object loose = null;
    for (Object constant : constants) {
      String name = ((Enum<?>) constant).name();
      if (name.equals(text) || constant.toString().equals(text)) {
        return constant;
      }
      if (name.equalsIgnoreCase(text.replace('-', '_'))) {
        loose = constant;
      }
    }
    if (loose == null) {
      throw new IllegalArgumentException();
    }
    return loose;
  }
}
