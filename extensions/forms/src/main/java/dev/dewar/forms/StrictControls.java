package dev.dewar.forms;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows what the number, date and time controls hold. They throw away any other text. */
final class StrictControls {
  private static final Pattern NUMBER = Pattern.compile("-?(\\d+|\\d*\\.\\d+)([eE][-+]?\\d{1,3})?");
  private static final Map<Input.Type, Class<?>> TIMES =
      Map.of(
          Input.Type.DATE, LocalDate.class,
          Input.Type.TIME, LocalTime.class,
          Input.Type.DATETIME_LOCAL, LocalDateTime.class);

  private StrictControls() {}

  static boolean isStrict(Input.Type control) {
    return control == Input.Type.NUMBER || TIMES.containsKey(control);
  }

  /** Returns the text as such a control has it; null if the control would throw it away. */
  static @Nullable String text(String typed, Class<?> item, Input.Type control) {
    if (!isStrict(control)) {
      return null;
    }
    String text = Parsing.stripped(typed);
    if (text.isEmpty()) {
      return text;
    }
    try {
      Object value = Parsing.read(text, item, control);
      if (control == Input.Type.NUMBER) {
        return Stream.of(text, Parsing.write(value))
            .filter(number -> NUMBER.matcher(number).matches())
            .filter(number -> Double.isFinite(Double.parseDouble(number)))
            .findFirst()
            .orElse(null);
      }
      return time(Parsing.read(text, requireNonNull(TIMES.get(control)), control));
    } catch (Parsing.Refused e) {
      return null;
    }
  }

  private static @Nullable String time(Object value) {
    if (value instanceof LocalTime time) {
      return Parsing.write(time.truncatedTo(ChronoUnit.MILLIS));
    }
    int year = ((Temporal) value).get(ChronoField.YEAR);
    if (year < 1 || year > 275_759) {
      return null;
    }
    return Parsing.write(
        value instanceof LocalDateTime time ? time.truncatedTo(ChronoUnit.MILLIS) : value);
  }
}
