package dev.dewar.admin.internal.csv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell's date, before the order of day and month is known.
 *
 * @param readings with the day first, and with the month first
 */
record WrittenDate(Form form, Ambiguity.Readings<LocalDate> readings) {
  enum Form {
    YEAR_FIRST,
    /** With points, which by custom have the day first. */
    DOTTED,
    /** With slashes or hyphens, where custom differs. */
    SLASHED,
    MONTH_NAME,
    SHORT_YEAR,
    UNKNOWN
  }

  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4}|[-+]\\d{4,9})[-/.年] ?(\\d\\d?)[-/.月] ?(\\d\\d?)[.日]?");
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)\\.?");

  private static final String WEEKDAY = "(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]{0,6}[., ]{1,3})?";
  private static final String DAY = "(?<day>\\d\\d?)(?:ST|ND|RD|TH)?";
  private static final String MONTH = "(?<month>[A-Z]{3,9})";
  private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
  private static final String GAP = "[-/., ]{0,3}";
  private static final List<Pattern> WITH_MONTH_NAME =
      List.of(
          Pattern.compile(WEEKDAY + DAY + GAP + MONTH + GAP + YEAR),
          Pattern.compile(WEEKDAY + MONTH + GAP + DAY + "[-/., ]{1,3}" + YEAR),
          Pattern.compile("(?<year>\\d{4})" + GAP + MONTH + GAP + DAY));

  /** Takes plain text in upper case. */
  static WrittenDate parse(String text) {
    for (Pattern pattern : List.of(YEAR_FIRST, COMPACT)) {
      Matcher parts = pattern.matcher(text);
      if (parts.matches()) {
        return certain(Form.YEAR_FIRST, date(parts.group(1), parts.group(2), parts.group(3)));
      }
    }
    Matcher parts = YEAR_LAST.matcher(text);
    if (!parts.matches()) {
      return withMonthName(text);
    }
    String year = parts.group(4);
    if (year.length() == 2) {
      return certain(Form.SHORT_YEAR, null);
    }
    return new WrittenDate(
        parts.group(2).equals(".") ? Form.DOTTED : Form.SLASHED,
        new Ambiguity.Readings<>(
            date(year, parts.group(3), parts.group(1)),
            date(year, parts.group(1), parts.group(3))));
  }

  private static WrittenDate withMonthName(String text) {
    for (Pattern pattern : WITH_MONTH_NAME) {
      Matcher parts = pattern.matcher(text);
      if (parts.matches()) {
        String year = parts.group("year");
        if (year.length() == 2) {
          return certain(Form.SHORT_YEAR, null);
        }
        String month = Integer.toString(month(parts.group("month")));
        return certain(Form.MONTH_NAME, date(year, month, parts.group("day")));
      }
    }
    return certain(Form.UNKNOWN, null);
  }

  private static int month(String name) {
    for (Month month : Month.values()) {
      if (month.name().startsWith(name)) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static WrittenDate certain(Form form, @Nullable LocalDate date) {
    return new WrittenDate(form, new Ambiguity.Readings<>(date, date));
  }

  private static @Nullable LocalDate date(String year, String month, String day) {
    try {
      return LocalDate.of(Integer.parseInt(year), Integer.parseInt(month), Integer.parseInt(day));
    } catch (DateTimeException e) {
      return null;
    }
  }
}
