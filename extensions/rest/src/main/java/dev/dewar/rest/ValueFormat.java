package dev.dewar.rest;

import static java.time.ZoneOffset.UTC;

import dev.dewar.forms.EntityField;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * How one plain value is written in JSON and in a query. It is stricter than a form, where a person
 * types: each value has one JSON type, and a point in time names its offset.
 */
enum ValueFormat {
  TEXT("string", "(?s).*", "a string"),
  CONSTANT("string", "(?s).*", "a constant"),
  UUID(
      "string",
      "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}",
      "a UUID, as a string of 36 characters"),
  DAY("string", "\\d{4}-\\d\\d-\\d\\d", "a date such as \"2026-01-31\""),
  TIME("string", "\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?", "a time such as \"09:30:00\""),
  DAY_AND_TIME(
      "string",
      "\\d{4}-\\d\\d-\\d\\dT[\\d:.]{5,18}",
      "a date and a time with no zone, such as \"2026-01-31T09:30:00\""),
  MOMENT(
      "string",
      "\\d{4}-\\d\\d-\\d\\dT[\\d:.]{5,18}(Z|[-+]\\d\\d:\\d\\d)",
      "a date and a time with Z or an offset, such as \"2026-01-31T09:30:00Z\""),
  BOOLEAN("boolean", "true|false", "true or false"),
  WHOLE("integer", "-?\\d{1,100}", "a whole number"),
  DECIMAL("number", "-?\\d{1,100}(\\.\\d{1,100})?([eE][-+]?\\d{1,3})?", "a number"),
  FLOATING("number", "-?\\d{1,100}(\\.\\d{1,100})?([eE][-+]?\\d{1,3})?", "a number");

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Map<Class<?>, ValueFormat> BY_CLASS =
      Map.ofEntries(
          Map.entry(Boolean.class, BOOLEAN),
          Map.entry(Byte.class, WHOLE),
          Map.entry(Short.class, WHOLE),
          Map.entry(Integer.class, WHOLE),
          Map.entry(Long.class, WHOLE),
          Map.entry(BigInteger.class, WHOLE),
          Map.entry(BigDecimal.class, DECIMAL),
          Map.entry(Float.class, FLOATING),
          Map.entry(Double.class, FLOATING),
          Map.entry(java.util.UUID.class, UUID),
          Map.entry(LocalDate.class, DAY),
          Map.entry(java.sql.Date.class, DAY),
          Map.entry(LocalTime.class, TIME),
          Map.entry(LocalDateTime.class, DAY_AND_TIME),
          Map.entry(Instant.class, MOMENT),
          Map.entry(OffsetDateTime.class, MOMENT),
          Map.entry(ZonedDateTime.class, MOMENT),
          Map.entry(Timestamp.class, MOMENT));

  private final String jsonType;
  private final Pattern form;
  private final String words;

  ValueFormat(String jsonType, String form, String words) {
    this.jsonType = jsonType;
    this.form = Pattern.compile(form);
    this.words = words;
  }

  static ValueFormat of(EntityField field) {
    if (field.type() == Date.class) {
      return Map.of("datetime-local", MOMENT, "date", DAY).getOrDefault(field.inputType(), TEXT);
    }
    boolean hasConstants = field.type().isEnum() && !field.choices().isEmpty();
    return hasConstants ? CONSTANT : BY_CLASS.getOrDefault(field.type(), TEXT);
  }

  /** Says whether "less than" means the same on every database. */
  boolean hasOrder() {
    return !Set.of(TEXT, CONSTANT, UUID, BOOLEAN).contains(this);
  }

  JsonNode write(EntityField field, Object value) {
    return switch (this) {
      case BOOLEAN -> NODES.booleanNode((Boolean) value);
      case WHOLE -> NODES.numberNode(new BigInteger(value.toString()));
      case DECIMAL -> NODES.numberNode((BigDecimal) value);
      case FLOATING -> floating(Double.parseDouble(value.toString()));
      case MOMENT -> NODES.stringNode(instantOf(value).toString());
      case TIME -> NODES.stringNode(DateTimeFormatter.ISO_LOCAL_TIME.format((LocalTime) value));
      case DAY_AND_TIME ->
          NODES.stringNode(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format((LocalDateTime) value));
      case TEXT, CONSTANT, UUID, DAY -> NODES.stringNode(textOf(field, value));
    };
  }

  static String textOf(EntityField field, Object item) {
    return field.texts(field.isMany() ? Set.of(item) : item).get(0);
  }

  /** JSON has no NaN and no infinity. */
  private static JsonNode floating(double number) {
    return Double.isFinite(number) ? NODES.numberNode(number) : NODES.nullNode();
  }

  private static Instant instantOf(Object moment) {
    return moment instanceof Date date ? date.toInstant() : Instant.from((TemporalAccessor) moment);
  }

  /**
   * Reads a value from JSON.
   *
   * @throws IllegalArgumentException with a message for the client
   */
  Object read(EntityField field, JsonNode node) {
    boolean fits =
        switch (this) {
          case BOOLEAN -> node.isBoolean();
          case WHOLE -> node.isIntegralNumber();
          case DECIMAL, FLOATING -> node.isNumber();
          default -> node.isString();
        };
    if (!fits) {
      throw expected(field);
    }
    return read(field, node.isNumber() ? node.decimalValue().toString() : node.asString());
  }

  /**
   * Reads a value from a query.
   *
   * @throws IllegalArgumentException with a message for the client
   */
  Object read(EntityField field, String text) {
    if (!form.matcher(text).matches() || (this == CONSTANT && !field.choices().containsKey(text))) {
      throw expected(field);
    }
    // A database would store a question mark in its place.
    if (text.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
      throw new IllegalArgumentException("The text holds half of a surrogate pair.");
    }
    try {
      return switch (this) {
        case MOMENT -> momentOf(OffsetDateTime.parse(text).toInstant(), field.type());
        case DAY_AND_TIME -> LocalDateTime.parse(text);
        default -> field.read(text);
      };
    } catch (DateTimeException impossible) {
      throw expected(field);
    }
  }

  private static Object momentOf(Instant moment, Class<?> type) {
    if (type == OffsetDateTime.class) {
      return moment.atOffset(UTC);
    }
    if (type == ZonedDateTime.class) {
      return moment.atZone(UTC);
    }
    return type == Instant.class ? moment : Timestamp.from(moment);
  }

  private IllegalArgumentException expected(EntityField field) {
    String wanted =
        this == CONSTANT ? "one of " + String.join(", ", field.choices().keySet()) : words;
    return new IllegalArgumentException("This must be " + wanted + ".");
  }

  ObjectNode schema(EntityField field) {
    ObjectNode schema = NODES.objectNode().put("type", jsonType);
    switch (this) {
      case CONSTANT -> field.choices().keySet().forEach(schema.putArray("enum")::add);
      case UUID -> schema.put("format", "uuid");
      case DAY -> schema.put("format", "date");
      case MOMENT -> schema.put("format", "date-time");
      case TIME -> schema.put("format", "time-local");
      case DAY_AND_TIME -> schema.put("format", "date-time-local");
      case FLOATING -> schema.put("format", "double");
      case WHOLE -> {
        if (field.type() != BigInteger.class) {
          schema.put("format", field.type() == Long.class ? "int64" : "int32");
        }
      }
      case TEXT, BOOLEAN, DECIMAL -> {}
    }
    return schema;
  }
}
