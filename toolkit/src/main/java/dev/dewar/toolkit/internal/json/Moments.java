package dev.dewar.toolkit.internal.json;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/**
 * Refuses a moment that Jackson would misread as a count since 1970: milliseconds taken for
 * seconds, or a date without its dashes.
 */
final class Moments extends DelegatingDeserializer {
  private static final Pattern COUNT = Pattern.compile("[-+]?\\d{1,18}(\\.\\d*)?");
  private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");
  private static final Instant LAST = Instant.parse("9999-12-31T23:59:59.999999999Z");

  /** A count before this has the eight digits of 20260304, or fewer. */
  private static final Instant FIRST_IN_TEXT = Instant.ofEpochSecond(100_000_000);

  Moments(ValueDeserializer<?> reader) {
    super(reader);
  }

  static boolean suits(Class<?> type) {
    return type == Instant.class
        || type == OffsetDateTime.class
        || type == ZonedDateTime.class
        || Date.class.isAssignableFrom(type);
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> reader) {
    return new Moments(reader);
  }

  @Override
  public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
    boolean number = parser.currentToken().isNumeric();
    String text = parser.hasToken(JsonToken.VALUE_STRING) ? parser.getString().strip() : "";
    Object value = super.deserialize(parser, context);
    if (value == null) {
      return context.reportInputMismatch(handledType(), "An empty text");
    }
    Instant moment = instantOf(value);
    if (number || isCountOf(moment, text)) {
      if (moment.isAfter(LAST) || moment.isBefore(number ? FIRST : FIRST_IN_TEXT)) {
        return context.reportInputMismatch(handledType(), "Not a count since 1970");
      }
    }
    return value;
  }

  @SuppressWarnings("JavaUtilDate") // The app chose it.
  private static Instant instantOf(Object value) {
    return value instanceof Date old
        ? Instant.ofEpochMilli(old.getTime())
        : Instant.from((TemporalAccessor) value);
  }

  /** False for digits that a pattern of the app's has read as a date. */
  private static boolean isCountOf(Instant moment, String text) {
    if (!COUNT.matcher(text).matches()) {
      return false;
    }
    long count = new BigDecimal(text).longValue();
    return count == moment.getEpochSecond() || moment.equals(Instant.ofEpochMilli(count));
  }
}
