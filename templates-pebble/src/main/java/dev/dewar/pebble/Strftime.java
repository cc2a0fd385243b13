package dev.dewar.pebble;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Formats dates with C's codes, in English. An Instant is shown in UTC. */
final class Strftime {
  private static final Pattern CODE = Pattern.compile("%(-?)(.)");
  private static final Map<String, String> PATTERNS =
      HeaderSyntax.pairs("a=EEE, b=MMM, d=dd, e=ppd, f=SSSSSS, j=DDD, m=MM, p=a, y=uu, z=xx", ',');
  private static final Map<String, String> CAPITAL_PATTERNS =
      HeaderSyntax.pairs(
          "a=EEEE, b=MMMM, f=uuuu-MM-dd, h=HH, i=hh, m=mm, r=HH:mm, s=ss, t=HH:mm:ss, y=uuuu, z=z",
          ',');

  private Strftime() {}

  static String format(TemporalAccessor given, String format) {
    TemporalAccessor time =
        given instanceof Instant moment
            ? moment.atZone(ZoneId.of("UTC"))
            : given instanceof LocalDate day ? day.atStartOfDay() : given;
    return CODE.matcher(format)
        .replaceAll(
            code -> {
              String letter = code.group(2);
              if (letter.equals("%")) {
                return letter;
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
}
