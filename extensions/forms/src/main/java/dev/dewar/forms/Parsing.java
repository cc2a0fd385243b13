package dev.dewar.forms;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Reads what a user typed. Only one spelling of each value is taken, so nothing is ever guessed.
 */
final class Parsing {
  /** Its message is for the user. */
  static final class Refused extends Exception {
    private static final long serialVersionUID = 1;

    Refused(String message) {
      super(message, null, false, false);
    }
  }

  private record Reader(String form, String advice, Function<String, Object> read) {}

  private static final int MAX_LENGTH = 200;
  private static final String WHOLE = "[-+]?\\d+";
  private static final String DECIMAL = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?";
  private static final String A_WHOLE = "Enter a whole number, with digits only.";
  private static final String A_DECIMAL =
      "Enter a number such as 1234.5, with a dot for the fraction and no other separator.";
  private static final Map<Class<?>, Reader> READERS =
      Map.ofEntries(
          Map.entry(Short.class, new Reader(WHOLE, A_WHOLE, Short::valueOf)),
          Map.entry(Integer.class, new Reader(WHOLE, A_WHOLE, Integer::valueOf)),
          Map.entry(Long.class, new Reader(WHOLE, A_WHOLE, Long::valueOf)),
          Map.entry(BigInteger.class, new Reader(WHOLE, A_WHOLE, BigInteger::new)),
          Map.entry(BigDecimal.class, new Reader(DECIMAL, A_DECIMAL, BigDecimal::new)),
          Map.entry(Double.class, new Reader(DECIMAL, A_DECIMAL, Double::valueOf)),
          Map.entry(
              Float.class,
              new Reader(
                  DECIMAL,
                  A_DECIMAL,
                  text ->
                      Float.isFinite(Float.parseFloat(text))
                          ? Float.valueOf(text)
                          : Float.valueOf("too large"))),
          Map.entry(
              Boolean.class,
              new Reader(
                  "(?i)true|on|yes|y|1|false|off|no|n|0", "Choose yes or no.", Parsing::isYes)),
          Map.entry(
              UUID.class,
              new Reader(
                  "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}",
                  "Enter a UUID.", UUID::fromString)),
          Map.entry(
              LocalDate.class,
              new Reader(
                  "\\d{4}-.*",
                  "Enter a date as year-month-day, such as 2026-01-31.", LocalDate::parse)),
          Map.entry(
              LocalTime.class,
              new Reader(".*", "Enter a time of 24 hours, such as 09:30.", LocalTime::parse)),
          Map.entry(
              LocalDateTime.class,
              new Reader(
                  "\\d{4}-.*",
                  "Enter a date and a time, such as 2026-01-31 09:30.",
                  text -> LocalDateTime.parse(text.replace(' ', 'T')))));

  private Parsing() {}

  static boolean isYes(String text) {
    return text.matches("(?i)true|on|yes|y|1");
  }

  static boolean reads(Class<?> type) {
    return type == String.class || type.isEnum() || READERS.containsKey(type);
  }

  /** Also of no-break and zero-width spaces, which come with copied text. */
  static String stripped(String text) {
    IntPredicate space =
        at ->
            Character.isWhitespace(text.charAt(at))
                || Character.isSpaceChar(text.charAt(at))
                || text.charAt(at) == '\u200B'
                || text.charAt(at) == '\uFEFF';
    int start = 0;
    int end = text.length();
    while (start < end && space.test(start)) {
      start++;
    }
    while (start < end && space.test(end - 1)) {
      end--;
    }
    return text.substring(start, end);
  }

  static Object read(String typed, Class<?> type, Input.Type control) throws Refused {
    if (type == String.class) {
      return text(typed, control);
    }
    String text = stripped(typed);
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .filter(constant -> write(constant).equals(text))
          .findFirst()
          .orElseThrow(() -> new Refused(Messages.NOT_A_CHOICE));
    }
    Reader reader = requireNonNull(READERS.get(type));
    if (text.length() > MAX_LENGTH || !text.matches(reader.form)) {
      throw new Refused(reader.advice);
    }
    try {
      return reader.read.apply(text);
    } catch (NumberFormatException e) {
      throw new Refused("The number is too large.");
    } catch (DateTimeException e) {
      throw new Refused(reader.advice);
    }
  }

  private static String text(String typed, Input.Type control) throws Refused {
    if (typed.indexOf('\0') >= 0) {
      throw new Refused("The text holds a NUL character.");
    }
    if (control == Input.Type.URL && !stripped(typed).matches("(?i)https?://[^\\s/?#]+\\S*")) {
      throw new Refused("Enter an address that starts with https:// or http://.");
    }
    // A browser counts a line break as one character, but sends two.
    return control == Input.Type.EMAIL || control == Input.Type.URL
        ? stripped(typed)
        : control == Input.Type.TEXTAREA ? typed.replace("\r\n", "\n") : typed;
  }

  /** The text that {@link #read} takes for a value. */
  static String write(Object value) {
    return value instanceof Enum<?> constant
        ? constant.name()
        : value instanceof BigDecimal number
            ? number.toPlainString()
            : value instanceof LocalTime time
                ? time.truncatedTo(ChronoUnit.MILLIS).toString()
                : value instanceof LocalDateTime time
                    ? time.truncatedTo(ChronoUnit.MILLIS).toString()
                    : value.toString();
  }
}
