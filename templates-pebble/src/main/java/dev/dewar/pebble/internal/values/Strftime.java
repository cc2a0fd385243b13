package dev.dewar.pebble.internal.values;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.time.temporal.WeekFields;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Formats dates with C's codes, in English. An Instant is shown in UTC. */
public final class Strftime {
  private static final Pattern CODE = Pattern.compile("%(-?)(.)");
  private static final Map<String, String> PATTERNS =
      HeaderSyntax.pairs("a=EEE, b=MMM, d=dd, e=ppd, f=SSSSSS, j=DDD, m=MM, p=a, y=uu, z=xx", ',');
  private static final Map<String, String> CAPITAL_PATTERNS =
      HeaderSyntax.pairs(
          "a=EEEE, b=MMMM, f=uuuu-MM-dd, h=HH, i=hh, m=mm, r=HH:mm, s=ss, t=HH:mm:ss, y=uuuu, z=z",
          ',');

  private Strftime() {}

  public static String format(TemporalAccessor given, String format) {
    TemporalAccessor dated = given instanceof LocalDate day ? day.atStartOfDay() : given;
    TemporalAccessor time =
        dated instanceof Instant moment ? moment.atZone(ZoneId.of("UTC")) : dated;
    return CODE.matcher(format)
        .replaceAll(
            code -> {
              String letter = code.group(2);
              String special = special(time, letter);
              if (special != null) {
                return code.group(1).isEmpty() ? special : special.replaceFirst("^[0 ]+(?=.)", "");
              }
              String pattern =
                  letter.equals(Text.lower(letter))
                      ? PATTERNS.get(letter)
                      : CAPITAL_PATTERNS.get(Text.lower(letter));
              if (pattern == null) {
                throw new IllegalArgumentException(
                    "strftime has no code "
                        + code.group()
                        + " here. Use the date filter, as in |date('yyyy-MM-dd').");
              }
              String text = DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
              return code.group(1).isEmpty() ? text : text.replaceFirst("^[0 ]+(?=.)", "");
            });
  }

  /** Returns null for a code that is one of Java's patterns. */
  private static @Nullable String special(TemporalAccessor time, String letter) {
    return switch (letter) {
      case "%" -> letter;
      case "n" -> "\n";
      case "t" -> "\t";
      case "c" -> format(time, "%a %b %e %T %Y");
      case "x", "D" -> format(time, "%m/%d/%y");
      case "X" -> format(time, "%T");
      case "r" -> format(time, "%I:%M:%S %p");
      case "h" -> format(time, "%b");
      case "P" -> Text.lower(format(time, "%p"));
      case "k" -> format(time, "%H").replaceFirst("^0", " ");
      case "l" -> format(time, "%I").replaceFirst("^0", " ");
      case "u" -> Integer.toString(time.get(ChronoField.DAY_OF_WEEK));
      case "w" -> Integer.toString(time.get(ChronoField.DAY_OF_WEEK) % 7);
      case "G" -> Integer.toString(time.get(IsoFields.WEEK_BASED_YEAR));
      case "V" -> FormatSpec.format(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), "02");
      case "U" ->
          FormatSpec.format(time.get(WeekFields.of(DayOfWeek.SUNDAY, 7).weekOfYear()), "02");
      case "W" ->
          FormatSpec.format(time.get(WeekFields.of(DayOfWeek.MONDAY, 7).weekOfYear()), "02");
      case "z", "Z" -> time.query(TemporalQueries.zone()) == null ? "" : null;
      default -> null;
    };
  }
}
