package dev.dewar.toolkit.internal;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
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

  private static final Map<Class<?>, ValueType> KNOWN = new ConcurrentHashMap<>();
  private static final Map<Class<?>, Class<?>> BOXES =
      Map.of(
          boolean.class,
          Boolean.class,
          byte.class,
          Byte.class,
          char.class,
          Character.class,
          short.class,
          Short.class,
          int.class,
          Integer.class,
          long.class,
          Long.class,
          float.class,
          Float.class,
          double.class,
          Double.class);

  /** Each is made when it is first wanted, since linking all the readers would slow every start. */
  private static @Nullable ValueType create(Class<?> type) {
    return switch (type.getName()) {
      case "java.lang.String" -> new ValueType(type, "text", text -> text);
      case "java.lang.Boolean" -> new ValueType(type, "true or false", ValueType::truth);
      case "java.lang.Byte" ->
          new ValueType(type, "a whole number from -128 to 127", Byte::valueOf);
      case "java.lang.Short" ->
          new ValueType(type, "a whole number from -32768 to 32767", Short::valueOf);
      case "java.lang.Integer" ->
          new ValueType(type, "a whole number of at most 32 bits", Integer::valueOf);
      case "java.lang.Long" -> new ValueType(type, "a whole number", Long::valueOf);
      case "java.math.BigInteger" -> new ValueType(type, "a whole number", BigInteger::new);
      case "java.lang.Double" ->
          new ValueType(type, "a number", text -> finite(decimal(text).doubleValue()));
      case "java.lang.Float" ->
          new ValueType(type, "a number", text -> finite(decimal(text).floatValue()));
      case "java.math.BigDecimal" -> new ValueType(type, "a number", ValueType::decimal);
      case "java.util.UUID" ->
          new ValueType(type, "a UUID", text -> UUID.fromString(matching(UUID_FORM, text)));
      case "java.time.LocalDate" ->
          new ValueType(type, "a date such as 2026-01-31", LocalDate::parse);
      case "java.time.LocalTime" -> new ValueType(type, "a time such as 14:30", LocalTime::parse);
      case "java.time.LocalDateTime" ->
          new ValueType(type, "a date and time such as 2026-01-31T14:30", LocalDateTime::parse);
      case "java.time.YearMonth" ->
          new ValueType(type, "a month such as 2026-01", YearMonth::parse);
      case "java.time.Instant" ->
          new ValueType(
              type,
              "a moment such as 2026-01-31T14:30:00Z",
              text -> OffsetDateTime.parse(text).toInstant());
      case "java.time.OffsetDateTime" ->
          new ValueType(type, "a moment such as 2026-01-31T14:30:00+01:00", OffsetDateTime::parse);
      case "java.time.ZonedDateTime" ->
          new ValueType(type, "a moment such as 2026-01-31T14:30:00+01:00", ZonedDateTime::parse);
      default -> null;
    };
  }

  /** Null if values of the type cannot be read from text. */
  public static @Nullable ValueType of(Class<?> type) {
    if (type.isEnum()) {
      var names = EnumNames.of(type);
      return new ValueType(type, "one of " + names, names::read);
    }
    ValueType known = KNOWN.get(boxed(type));
    return known != null ? known : KNOWN.computeIfAbsent(boxed(type), ValueType::create);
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
    return type.isPrimitive() ? (Class<T>) BOXES.getOrDefault(type, Void.class) : type;
  }

  /** The class of a generic type: {@code List} for {@code List<String>}. */
  public static Class<?> raw(Type type) {
    if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    }
    if (type instanceof GenericArrayType array) {
      return raw(array.getGenericComponentType()).arrayType();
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
}
