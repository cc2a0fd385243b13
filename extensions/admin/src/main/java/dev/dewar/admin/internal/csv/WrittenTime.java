package dev.dewar.admin.internal.csv;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell, split into the time at its end and what stands before that.
 *
 * @param before the date, in upper case; the whole cell if it does not end in a valid time
 */
record WrittenTime(String before, @Nullable LocalTime time, @Nullable ZoneOffset offset) {
  /** No date is longer, and it bounds the work of the patterns. */
  private static final int MAX_LENGTH = 80;

  private static final Pattern TIME =
      Pattern.compile(
          "(?:^|(?<=\\d)T|,? (?:AT"
              + " )?)(?<hour>\\d\\d?)(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?|(?="
              + " ?[AP]))(?: ?(?<half>[AP])\\.? ?M\\.?)?"
              + " ?(?<utc>Z|UTC|GMT)?(?<offset>[-+]\\d\\d(?::?\\d\\d){0,2})?$");

  static WrittenTime parse(String cell) {
    if (cell.length() > MAX_LENGTH) {
      return new WrittenTime("", null, null);
    }
    String text = cell.toUpperCase(Locale.ROOT);
    Matcher parts = TIME.matcher(text);
    if (!parts.find()) {
      return new WrittenTime(text, null, null);
    }
    try {
      return new WrittenTime(text.substring(0, parts.start()), time(parts), offset(parts));
    } catch (DateTimeException outOfRange) {
      return new WrittenTime(text, null, null);
    }
  }

  private static LocalTime time(Matcher parts) {
    int hour = Integer.parseInt(parts.group("hour"));
    String half = parts.group("half");
    if (half != null) {
      if (hour > 12 || (hour == 0 && half.equals("P"))) {
        throw new DateTimeException("Not an hour of a 12-hour clock");
      }
      hour = hour % 12 + (half.equals("P") ? 12 : 0);
    }
    String nanos = requireNonNullElse(parts.group("fraction"), "") + "000000000";
    return LocalTime.of(
        hour,
        Integer.parseInt(requireNonNullElse(parts.group("minute"), "0")),
        Integer.parseInt(requireNonNullElse(parts.group("second"), "0")),
        Integer.parseInt(nanos.substring(0, 9)));
  }

  private static @Nullable ZoneOffset offset(Matcher parts) {
    String offset = parts.group("offset");
    if (offset != null) {
      return ZoneOffset.of(offset);
    }
    return parts.group("utc") == null ? null : ZoneOffset.UTC;
  }
}
