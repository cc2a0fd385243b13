package dev.dewar.forms;

import static java.time.ZoneOffset.UTC;

import java.net.URI;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.Date;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.type.descriptor.converter.spi.BasicValueConverter;
import org.jspecify.annotations.Nullable;

/** The texts of the classes that Hibernate stores, beyond those that every form reads. */
final class ValueTypes {
  /** A browser's control has no zone. */
  static final FieldType IN_UTC = moment(Instant.class, moment -> moment, moment -> moment);

  private static final FieldType DAY =
      new FieldType(
          "date",
          text -> java.sql.Date.valueOf(LocalDate.parse(text)),
          day -> new java.sql.Date(millisOf(day)).toString());

  private static final FieldType TIME_OF_DAY =
      new FieldType(
          "time",
          text -> Time.valueOf(LocalTime.parse(text)),
          time -> new Time(millisOf(time)).toString());

  private static final Map<Class<?>, FieldType> KNOWN =
      Map.ofEntries(
          Map.entry(Instant.class, IN_UTC),
          Map.entry(
              OffsetDateTime.class,
              moment(OffsetDateTime.class, at -> at.atOffset(UTC), OffsetDateTime::toInstant)),
          Map.entry(
              ZonedDateTime.class,
              moment(ZonedDateTime.class, at -> at.atZone(UTC), ZonedDateTime::toInstant)),
          Map.entry(Date.class, moment(Date.class, Timestamp::from, Date::toInstant)),
          Map.entry(Timestamp.class, moment(Date.class, Timestamp::from, Date::toInstant)),
          Map.entry(java.sql.Date.class, DAY),
          Map.entry(Time.class, TIME_OF_DAY),
          Map.entry(OffsetTime.class, text(OffsetTime::parse)),
          Map.entry(Duration.class, text(Duration::parse)),
          Map.entry(Year.class, new FieldType("number", Year::parse, Object::toString)),
          Map.entry(YearMonth.class, new FieldType("month", YearMonth::parse, Object::toString)),
          Map.entry(ZoneId.class, text(ZoneId::of)),
          Map.entry(ZoneOffset.class, text(ZoneOffset::of)),
          Map.entry(Currency.class, text(Currency::getInstance)),
          Map.entry(URI.class, text(URI::create)),
          Map.entry(Byte.class, new FieldType("number", Byte::valueOf, Object::toString)),
          Map.entry(Character.class, text(ValueTypes::character)),
          Map.entry(
              Locale.class,
              new FieldType("text", ValueTypes::locale, tag -> ((Locale) tag).toLanguageTag())));

  private ValueTypes() {}

  /** Returns null for a class that is not among them. */
  static @Nullable FieldType of(Class<?> type, @Nullable BasicValuedModelPart column) {
    if (type == Date.class
        && column != null
        && !column.getJdbcMapping().getJdbcType().isTemporal()) {
      return null;
    }
    if (type == Date.class && column != null) {
      int code = column.getJdbcMapping().getJdbcType().getDdlTypeCode();
      return Map.of(Types.DATE, DAY, Types.TIME, TIME_OF_DAY).getOrDefault(code, KNOWN.get(type));
    }
    return KNOWN.get(type);
  }

  /** Says whether it is a point in time that is shown in UTC. */
  static boolean isMoment(@Nullable FieldType type) {
    return type != null && type.inputType().equals("datetime-local") && KNOWN.containsValue(type);
  }

  /** Returns the texts of the column behind a converter; null if there are none. */
  @SuppressWarnings("unchecked") // Each side is given only values of its own class.
  static @Nullable FieldType throughConverter(@Nullable BasicValuedModelPart column) {
    var converter =
        column == null
            ? null
            : (BasicValueConverter<Object, Object>) column.getJdbcMapping().getValueConverter();
    if (converter == null || !Parsing.reads(storedClass(converter))) {
      return null;
    }
    return new FieldType(
        "text",
        text -> converted(converter, text),
        value -> Parsing.write(converter.toRelationalValue(value)));
  }

  private static Class<?> storedClass(BasicValueConverter<?, ?> converter) {
    return converter.getRelationalJavaType().getJavaTypeClass();
  }

  /** A converter is written for what the database holds, and may fail in any way on other text. */
  private static Object converted(BasicValueConverter<Object, Object> converter, String text) {
    Object value;
    try {
      value = converter.toDomainValue(Parsing.read(text, storedClass(converter), Input.Type.TEXT));
    } catch (Parsing.Refused | RuntimeException refusal) {
      throw new IllegalArgumentException(null, refusal);
    }
    if (value == null) {
      throw new IllegalArgumentException();
    }
    return value;
  }

  private static <T> FieldType moment(
      Class<T> type, Function<Instant, T> from, Function<T, Instant> to) {
    return new FieldType(
        "datetime-local",
        text -> from.apply(instant(text.replace(' ', 'T'))),
        value -> Parsing.write(LocalDateTime.ofInstant(to.apply(type.cast(value)), UTC)));
  }

  private static Instant instant(String text) {
    return text.matches(".*T.*[Z+-].*")
        ? ZonedDateTime.parse(text).toInstant()
        : LocalDateTime.parse(text).toInstant(UTC);
  }

  @SuppressWarnings("JavaUtilDate") // The entity has chosen the class.
  private static long millisOf(Object date) {
    return ((Date) date).getTime();
  }

  private static FieldType text(Function<String, ?> reader) {
    return new FieldType("text", reader, Object::toString);
  }

  private static Character character(String text) {
    if (text.length() != 1) {
      throw new IllegalArgumentException();
    }
    return text.charAt(0);
  }

  private static Locale locale(String tag) {
    try {
      return new Locale.Builder().setLanguageTag(tag.replace('_', '-')).build();
    } catch (IllformedLocaleException refusal) {
      throw new IllegalArgumentException(null, refusal);
    }
  }
}
