package dev.dewar.toolkit.internal.json;

import dev.dewar.toolkit.internal.ValueType;
import java.math.BigDecimal;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JacksonStdImpl;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;

/**
 * Keeps the digits of a fraction whose type the program left open, as in a map. One that a {@code
 * Double} gives back unchanged is a {@code Double}, and any other a {@code BigDecimal}.
 */
// Without this mark, Jackson would read maps by recursion, so that a deep one could end the stack.
@JacksonStdImpl
final class AllDigits extends DelegatingDeserializer {
  /** Any decimal number of this many digits survives a double. */
  private static final int SAFE_LENGTH = 15;

  AllDigits(ValueDeserializer<?> reader) {
    super(reader);
  }

  static boolean suits(Class<?> type) {
    return type == Object.class || type == Number.class || JsonNode.class.isAssignableFrom(type);
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> reader) {
    return new AllDigits(reader);
  }

  @Override
  public Object deserialize(JsonParser parser, DeserializationContext context) {
    boolean plain =
        parser.currentToken() != null
            && parser.currentToken().isScalarValue()
            && !parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT);
    return super.deserialize(plain ? parser : new Parser(parser, context), context);
  }

  private static final class Parser extends JsonParserDelegate {
    private final DeserializationContext context;

    Parser(JsonParser parser, DeserializationContext context) {
      super(parser);
      this.context = context;
    }

    @Override
    public NumberTypeFP getNumberTypeFP() {
      return needsDecimal() ? NumberTypeFP.BIG_DECIMAL : super.getNumberTypeFP();
    }

    @Override
    public Number getNumberValue() {
      return needsDecimal() ? getDecimalValue() : super.getNumberValue();
    }

    private boolean needsDecimal() {
      if (!hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
        return false;
      }
      String text = getString();
      boolean hasExponent = text.indexOf('e') >= 0 || text.indexOf('E') >= 0;
      if (text.length() <= SAFE_LENGTH && !hasExponent) {
        return false;
      }
      BigDecimal exact = ValueType.convert(text, BigDecimal.class);
      if (exact == null) {
        throw MismatchedInputException.from(
            context.getParser(), BigDecimal.class, "The exponent is too large");
      }
      double near = Double.parseDouble(text);
      return !Double.isFinite(near)
          || new BigDecimal(NumberOutput.toString(near, true)).compareTo(exact) != 0;
    }
  }
}
