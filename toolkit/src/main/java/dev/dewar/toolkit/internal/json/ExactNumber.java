package dev.dewar.toolkit.internal.json;

import dev.dewar.toolkit.internal.ValueType;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.module.SimpleModule;

/**
 * Reads a JSON number as a Java type, or refuses it. Jackson's own readers take 200 for a byte, let
 * in NaN, infinities and exponents that no memory could spell out, and make 0 of a record's missing
 * number.
 */
final class ExactNumber<T> extends StdScalarDeserializer<T> {

  private final Class<T> type;
  private final Class<T> box;

  ExactNumber(Class<T> type) {
    super(type);
    this.type = type;
    this.box = ValueType.boxed(type);
  }

  static void addTo(SimpleModule module) {
    for (Class<?> type :
        List.of(byte.class, short.class, int.class, long.class, float.class, double.class)) {
      add(type, module);
      add(ValueType.boxed(type), module);
    }
    add(BigDecimal.class, module);
    module.addDeserializer(byte[].class, new ExactNumbers<>(byte[].class));
    module.addDeserializer(float[].class, new ExactNumbers<>(float[].class));
    module.addDeserializer(double[].class, new ExactNumbers<>(double[].class));
  }

  private static <T> void add(Class<T> type, SimpleModule module) {
    module.addDeserializer(type, new ExactNumber<>(type));
  }

  @Override
  public T deserialize(JsonParser parser, DeserializationContext context) {
    T number =
        parser.currentToken().isScalarValue() ? ValueType.convert(valueAt(parser), box) : null;
    return number != null ? number : refuse(context);
  }

  @Override
  public @Nullable Object getNullValue(DeserializationContext context) {
    return type.isPrimitive() ? context.reportInputMismatch(type, WireTerms.MISSING) : null;
  }

  @Override
  public @Nullable Object getAbsentValue(DeserializationContext context) {
    return getNullValue(context);
  }

  /** The number, if Jackson has it in the wanted type already; or else its text. */
  private Object valueAt(JsonParser parser) {
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() == JsonParser.NumberType.INT) {
      if (box == Integer.class) {
        return parser.getIntValue();
      }
      if (box == Long.class) {
        return parser.getLongValue();
      }
    }
    return box == Double.class
            && parser.currentToken().isNumeric()
            && Double.isFinite(parser.getDoubleValue())
        ? (Object) parser.getDoubleValue()
        : parser.getString();
  }

  private T refuse(DeserializationContext context) {
    return context.reportInputMismatch(type, "Expected %s", ValueType.describe(type));
  }
}
