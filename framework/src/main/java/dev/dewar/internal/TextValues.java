package dev.dewar.internal;

import dev.dewar.toolkit.internal.Text;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How people write values and names in settings. */
public final class TextValues {
  private static final Pattern AMOUNT =
      Pattern.compile("(\\d[\\d_]{0,24}(?:\\.\\d{1,9})?)\\h*([a-z]*)");
  private static final Pattern WORD_BREAK = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|[.-]");

  private TextValues() {}

  /** {@code maxSize}, {@code max.size} and {@code max-size} all give {@code max_size}. */
  public static String snakeCase(String name) {
    return Text.lower(WORD_BREAK.matcher(name).replaceAll("_"));
  }

  /** Also removes no-break spaces, which come with text copied from a page. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  /** Seconds, a number with a unit, or ISO 8601. Null if the text is none of these. */
  public static @Nullable Duration duration(String text) {
    Long millis =
        amount(
            text,
            unit ->
                switch (unit) {
                  case "ms" -> 1;
                  case "", "s", "sec", "second", "seconds" -> 1000;
                  case "m", "min", "minute", "minutes" -> 60_000;
                  case "h", "hour", "hours" -> 3_600_000;
                  case "d", "day", "days" -> 86_400_000;
                  default -> 0;
                });
    try {
      Duration duration = millis != null ? Duration.ofMillis(millis) : Duration.parse(trim(text));
      return duration.isNegative() ? null : duration;
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  /** Bytes, or a number with a unit: KB is 1000 and KiB is 1024. Null if the text is neither. */
  public static @Nullable Long size(String text) {
    return amount(
        text,
        unit ->
            switch (unit) {
              case "", "b" -> 1;
              case "kb" -> 1000;
              case "mb" -> 1000_000;
              case "gb" -> 1000_000_000;
              case "kib" -> 1L << 10;
              case "mib" -> 1L << 20;
              case "gib" -> 1L << 30;
              default -> 0;
            });
  }

  private static @Nullable Long amount(String text, ToLongFunction<String> factorOf) {
    Matcher amount = AMOUNT.matcher(Text.lower(trim(text)));
    long factor = amount.matches() ? factorOf.applyAsLong(amount.group(2)) : 0;
    try {
      return factor == 0
          ? null
          : new BigDecimal(amount.group(1).replace("_", ""))
              .multiply(BigDecimal.valueOf(factor))
              .longValueExact();
    } catch (ArithmeticException fractionOrTooBig) {
      return null;
    }
  }
}
