package dev.dewar.toolkit.internal.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.dewar.toolkit.internal.ValueType;
import java.lang.reflect.Modifier;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Says what JSON a type needs, in the names and formats that a client sees. */
public record WireTerms(JsonMapper mapper) {
  /** What a record's missing number fails with. */
  public static final String MISSING = "No value for a primitive type";

  /** Returns words such as "one of in-stock, sold-out" or "an array". */
  public String expected(Class<?> type) {
    if (type.isEnum()) {
      return oneOf(
          Stream.of(type.getEnumConstants())
              .map(constant -> mapper.<JsonNode>valueToTree(constant))
              .map(node -> node.isString() ? node.asString() : node.toString()));
    }
    if (ValueType.of(type) != null) {
      return ValueType.describe(type);
    }
    return switch (type.getName()) {
      case "char", "java.lang.Character" -> "one character";
      case "[B" -> "text in Base64";
      case "java.lang.Number", "java.util.OptionalDouble" -> "a number";
      case "java.util.OptionalInt", "java.util.OptionalLong" -> "a whole number";
      case "java.sql.Date" -> ValueType.describe(LocalDate.class);
      case "java.time.Duration" -> "a duration such as PT1H30M";
      case "java.time.Period" -> "a period such as P1Y2M3D";
      case "java.time.Year" -> "a year such as 2026";
      case "java.time.MonthDay" -> "a day such as --01-31";
      case "java.time.OffsetTime" -> "a time such as 14:30+01:00";
      case "java.time.ZoneId", "java.util.TimeZone" -> "a time zone such as Europe/Paris";
      case "java.time.ZoneOffset" -> "an offset such as +01:00";
      case "java.util.Date", "java.util.Calendar", "java.sql.Timestamp" ->
          ValueType.describe(Instant.class);
      case "java.util.Locale" -> "a language such as en-GB";
      case "java.util.Currency" -> "a currency such as EUR";
      case "java.net.URI", "java.net.URL" -> "a URL";
      default -> shapeOf(type);
    };
  }

  private String shapeOf(Class<?> type) {
    if (type.isArray() || Collection.class.isAssignableFrom(type)) {
      return "an array";
    }
    AnnotatedMember value = describe(mapper.constructType(type)).findJsonValueAccessor();
    if (value != null && value.getRawType() != type) {
      return expected(value.getRawType());
    }
    return "an object";
  }

  /** Returns the pattern that a property's {@code @JsonFormat} gives; null if it has none. */
  public @Nullable String patternOf(Class<?> owner, String property) {
    return describe(mapper.constructType(owner)).findProperties().stream()
        .filter(known -> known.getName().equals(property) && known.getPrimaryMember() != null)
        .map(known -> known.getPrimaryMember().getAnnotation(JsonFormat.class))
        .filter(format -> format != null && !format.pattern().isEmpty())
        .map(JsonFormat::pattern)
        .findFirst()
        .orElse(null);
  }

  /** Returns the property that names a subtype; null if it is named in another way. */
  public @Nullable String typeProperty(JavaType base) {
    TypeDeserializer ids = context().findTypeDeserializer(base);
    return ids == null
            || ids.getTypeInclusion() == null
            || ids.getTypeInclusion().name().startsWith("WRAPPER")
        ? null
        : ids.getPropertyName();
  }

  /** Says whether the subtypes are told apart by their properties alone. */
  public boolean isDeduced(JavaType base) {
    TypeDeserializer ids = context().findTypeDeserializer(base);
    return ids != null && ids.getTypeInclusion() == null;
  }

  /** Returns words such as "one of cat, dog". */
  public String subtypes(JavaType base) {
    DeserializationContext context = context();
    DeserializationConfig config = context.getConfig();
    TypeDeserializer ids = context.findTypeDeserializer(base);
    List<String> names =
        config
            .getSubtypeResolver()
            .collectAndResolveSubtypesByTypeId(config, context.introspectClassAnnotations(base))
            .stream()
            .filter(subtype -> !Modifier.isAbstract(subtype.getType().getModifiers()))
            .filter(subtype -> base.isTypeOrSuperTypeOf(subtype.getType()))
            .map(
                subtype ->
                    subtype.hasName() || ids == null
                        ? subtype.getName()
                        : ids.getTypeIdResolver()
                            .idFromValueAndType(context, null, subtype.getType()))
            .filter(Objects::nonNull)
            .sorted()
            .toList();
    return names.isEmpty() ? "the name of a known kind" : oneOf(names.stream());
  }

  private static String oneOf(Stream<String> values) {
    return values.distinct().collect(joining(", ", "one of ", ""));
  }

  private BeanDescription describe(JavaType type) {
    return context().introspectBeanDescription(type);
  }

  private DeserializationContext context() {
    return mapper._deserializationContext();
  }
}
