package dev.dewar.toolkit.internal.syntax;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.internal.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates in headers: one form is written, and the three forms of RFC 9110 are read. */
public final class HttpDates {
  private static final List<String> DAYS = List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");
  private static final List<String> MONTHS =
      List.of("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec");
  private static final String TIME = "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d))?";
  private static final Pattern DAY_FIRST =
      Pattern.compile(
          "(?:\\w+,? +)?(?<day>\\d\\d?)[ -](?<month>\\w{3})[ -](?<year>\\d{4}|\\d\\d) "
              + TIME
              + "(?: (?:GMT|UTC|UT|Z|(?<offset>[-+]\\d{4})))?");
  private static final Pattern MONTH_FIRST =
      Pattern.compile(
          "\\w+ (?<month>\\w{3}) +(?<day>\\d\\d?) "
              + TIME
              + " (?<year>\\d{4})(?: (?<offset>[-+]\\d{4}))?");

  private HttpDates() {}

  public static String format(Instant moment) {
    var time = moment.atOffset(ZoneOffset.UTC);
    return DAYS.get(time.getDayOfWeek().getValue() - 1)
        + ", "
        + padded(time.getDayOfMonth(), 2)
        + " "
        + MONTHS.get(time.getMonthValue() - 1)
        + " "
        + padded(time.getYear(), 4)
        + " "
        + padded(time.getHour(), 2)
        + ":"
        + padded(time.getMinute(), 2)
        + ":"
        + padded(time.getSecond(), 2)
        + " GMT";
  }

  /** Null if the text is absent or no date. */
  public static @Nullable Instant parse(@Nullable String text) {
    if (text == null) {
      return null;
    }
    Matcher date = DAY_FIRST.matcher(HeaderSyntax.withoutParameters(text));
    if (!date.matches() && !date.usePattern(MONTH_FIRST).matches()) {
      return null;
    }
    int year = number(date, "year");
    if (date.group("year").length() == 2) {
      year += year > 68 ? 1900 : 2000;
    }
    String month = date.group("month");
    String offset = date.group("offset");
    try {
      return LocalDateTime.of(
              year,
              MONTHS.indexOf(Text.upper(month.substring(0, 1)) + Text.lower(month.substring(1)))
                  + 1,
              number(date, "day"),
              number(date, "hour"),
              number(date, "minute"),
              number(date, "second"))
          .toInstant(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static int number(Matcher date, String group) {
    return Integer.parseInt(requireNonNullElse(date.group(group), "0"));
  }

  private static String padded(int number, int width) {
    String digits = Integer.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
