package dev.dewar.openapi;

import static java.util.stream.Collectors.toMap;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.node.ObjectNode;

/**
 * Describes numbers, times, enums and the like by writing one and looking at the JSON. So no
 * setting, annotation or module of the app's can make the schema untrue.
 */
record Scalars(JsonMapper mapper) {
  /**
   * @param format holds only if the value is written as the plain JSON
   */
  private record Sample(Object value, String plain, String format) {}

  private static final Instant MOMENT = Instant.parse("2026-01-31T09:30:15.500Z");

  @SuppressWarnings("JavaUtilDate") // Apps still have them.
  private static final Map<Class<?>, Sample> SAMPLES =
      Stream.concat(
              Stream.of(
                  new Sample(1, "1", "int32"),
                  new Sample((short) 1, "1", "int32"),
                  new Sample(1L, "1", "int64"),
                  new Sample(1.5f, "1\\.5", "float"),
                  new Sample(1.5, "1\\.5", "double"),
                  new Sample(new byte[] {1}, "\"AQ==\"", "byte"),
                  new Sample(new UUID(1, 2), "\"0{8}-.*", "uuid"),
                  new Sample(URI.create("urn:a"), "\"urn:a\"", "uri-reference"),
                  new Sample(LocalDate.of(2026, 1, 31), "\"2026-01-31\"", "date"),
                  new Sample(Duration.ofMillis(1500), "\"PT1\\.5S\"", "duration"),
                  moment(MOMENT),
                  moment(MOMENT.atOffset(ZoneOffset.UTC)),
                  moment(MOMENT.atZone(ZoneOffset.UTC)),
                  moment(Date.from(MOMENT))),
              // A local time has no format, since "time" and "date-time" demand an offset.
              Stream.of(
                      "a",
                      'a',
                      new char[] {'a'},
                      true,
                      (byte) 1,
                      BigInteger.ONE,
                      new BigDecimal("1.5"),
                      LocalTime.of(9, 30),
                      LocalDateTime.of(2026, 1, 31, 9, 30),
                      OffsetTime.of(9, 30, 0, 0, ZoneOffset.UTC),
                      Year.of(2026),
                      YearMonth.of(2026, 1),
                      MonthDay.of(1, 31),
                      Period.ofDays(1),
                      ZoneOffset.UTC,
                      Locale.FRANCE,
                      Currency.getInstance("EUR"),
                      OptionalInt.of(1),
                      OptionalLong.of(1),
                      OptionalDouble.of(1.5))
                  .map(value -> new Sample(value, "", "")))
          .collect(toMap(sample -> sample.value.getClass(), sample -> sample));

  private static Sample moment(Object value) {
    return new Sample(value, "\"2026-01-31T09:30:15\\.50*(Z|\\+00:00)\"", "date-time");
  }

  /** Returns null for a type of which it has no value to write. */
  @Nullable ObjectNode describe(Class<?> type, ValueSerializer<Object> writer) {
    if (type.isEnum()) {
      return constants(type, writer);
    }
    Sample sample =
        SAMPLES.get(
            type == ZoneId.class
                ? ZoneOffset.class
                : MethodType.methodType(type).wrap().returnType());
    if (sample == null) {
      return null;
    }
    JsonNode json = write(sample.value, writer);
    ObjectNode schema = shapeOf(json);
    return json.toString().matches(sample.plain) ? schema.put("format", sample.format) : schema;
  }

  private ObjectNode constants(Class<?> type, ValueSerializer<Object> writer) {
    List<JsonNode> values =
        Stream.of(type.getEnumConstants())
            .map(constant -> write(constant, writer))
            .distinct()
            .toList();
    List<ObjectNode> shapes = values.stream().map(Scalars::shapeOf).distinct().toList();
    ObjectNode schema = shapes.size() == 1 ? shapes.get(0) : Nodes.empty();
    if (values.stream().noneMatch(JsonNode::isMissingNode)) {
      schema.putArray("enum").addAll(values);
    }
    return schema;
  }

  private JsonNode write(Object value, ValueSerializer<Object> writer) {
    var probe =
        new JacksonSerializable.Base() {
          @Override
          public void serialize(JsonGenerator out, SerializationContext context) {
            writer.serialize(value, out, context);
          }

          @Override
          public void serializeWithType(
              JsonGenerator out, SerializationContext context, TypeSerializer ids) {
            serialize(out, context);
          }
        };
    try {
      return JsonMapper.shared()
          .readTree(
              mapper
                  .writer()
                  .without(SerializationFeature.WRAP_ROOT_VALUE)
                  .writeValueAsString(probe));
    } catch (RuntimeException notForThisValue) {
      // The app's own writer may refuse a sample. Then the schema claims nothing.
      return mapper.missingNode();
    }
  }

  private static ObjectNode shapeOf(JsonNode json) {
    return switch (json.getNodeType()) {
      case STRING -> Nodes.typed("string");
      case BOOLEAN -> Nodes.typed("boolean");
      case NUMBER -> Nodes.typed(json.isIntegralNumber() ? "integer" : "number");
      case ARRAY -> Nodes.arrayOf(Nodes.empty());
      case OBJECT -> Nodes.typed("object");
      default -> Nodes.empty();
    };
  }
}
