package dev.dewar.toolkit.internal.json;

import java.time.Duration;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.YearMonth;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/**
 * Refuses an empty text, and a number that would wrap around or become infinite, for the types that
 * Jackson lets by.
 */
final class InRange extends DelegatingDeserializer {
  private static final Set<Class<?>> TYPES =
      Set.of(
          Duration.class,
          Period.class,
          LocalTime.class,
          YearMonth.class,
          MonthDay.class,
          OffsetTime.class,
          OptionalDouble.class);

  InRange(ValueDeserializer<?> reader) {
    super(reader);
  }

  static boolean suits(Class<?> type) {
    return TYPES.contains(type);
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> reader) {
    return new InRange(reader);
  }

  @Override
  public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
    double most = handledType() == Duration.class ? 1e18 : Double.MAX_VALUE;
    boolean tooLarge =
        parser.currentToken().isNumeric()
            && Math.abs(Double.parseDouble(parser.getString())) > most;
    if (tooLarge || (parser.hasToken(JsonToken.VALUE_STRING) && parser.getString().isBlank())) {
      return context.reportInputMismatch(handledType(), "Out of range");
    }
    return super.deserialize(parser, context);
  }
}
