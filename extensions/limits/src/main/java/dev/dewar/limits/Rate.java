package dev.dewar.limits;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** So many calls in a window, which starts at the first of them. */
record Rate(long calls, Duration window) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(\\d{1,9})\\s*(?:/|per\\s)\\s*(\\d{0,4})\\s*(second|minute|hour|day|week|month|year)s?");
  private static final Map<String, Duration> UNITS =
      Map.of(
          "second", Duration.ofSeconds(1),
          "minute", Duration.ofMinutes(1),
          "hour", Duration.ofHours(1),
          "day", Duration.ofDays(1),
          "week", Duration.ofDays(7),
          "month", Duration.ofDays(30),
          "year", Duration.ofDays(365));
  private static final Duration LONGEST = Duration.ofDays(3650);

  /** Returns them with the shortest window first. */
  static List<Rate> parseAll(String text) {
    return Stream.of(text.split("[;,]", -1))
        .map(part -> parse(part.strip(), text))
        .distinct()
        .sorted(Comparator.comparing(Rate::window).thenComparing(Rate::calls))
        .toList();
  }

  private static Rate parse(String part, String whole) {
    Matcher words = FORM.matcher(part);
    if (words.matches()) {
      long calls = Long.parseLong(words.group(1));
      Duration window =
          requireNonNull(UNITS.get(words.group(3).toLowerCase(Locale.ROOT)))
              .multipliedBy(words.group(2).isEmpty() ? 1 : Long.parseLong(words.group(2)));
      if (calls > 0 && !window.isZero() && window.compareTo(LONGEST) <= 0) {
        return new Rate(calls, window);
      }
    }
    throw new IllegalArgumentException(
        "The rate limit '"
            + whole
            + "' cannot be read. Write it as '5/minute', '100 per 2 hours' or '10/second;"
            + " 1000/day', with numbers above 0.");
  }

  @Override
  public String toString() {
    return calls + "/" + window.toSeconds();
  }
}
