package dev.dewar.jobs;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Spells out the ranges that the library misreads: those of names, and those past the end of a
 * field.
 */
final class CronFields {
  /**
   * @param names those of the values from the first on, three letters each
   */
  private record Cycle(int first, int length, String names) {}

  private static final Pattern RANGE =
      Pattern.compile("(\\d{1,2}|[A-Z]{3})-(\\d{1,2}|[A-Z]{3})(?:/([1-9]\\d?))?");
  private static final List<Cycle> CYCLES =
      List.of(
          new Cycle(0, 60, ""),
          new Cycle(0, 60, ""),
          new Cycle(0, 24, ""),
          new Cycle(1, 31, ""),
          new Cycle(1, 12, "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"),
          new Cycle(0, 7, "SUN MON TUE WED THU FRI SAT"));

  private CronFields() {}

  /** Takes all six fields. */
  static List<String> unwrapped(List<String> fields) {
    return IntStream.range(0, fields.size())
        .mapToObj(
            index ->
                Stream.of(fields.get(index).split(",", -1))
                    .map(item -> unwrapped(item, CYCLES.get(index)))
                    .collect(joining(",")))
        .toList();
  }

  private static String unwrapped(String item, Cycle cycle) {
    Matcher range = RANGE.matcher(item.toUpperCase(Locale.ROOT));
    if (!range.matches()) {
      return item;
    }
    int from = valueOf(range.group(1), cycle);
    int to = valueOf(range.group(2), cycle);
    // Sunday is also 7.
    int last = cycle.length == 7 ? 7 : cycle.first + cycle.length - 1;
    if (Math.min(from, to) < cycle.first
        || Math.max(from, to) > last
        || (from <= to && item.matches("[^A-Za-z]*"))) {
      return item;
    }
    int step = Integer.parseInt(requireNonNullElse(range.group(3), "1"));
    return IntStream.iterate(
            from, value -> value <= (from <= to ? to : to + cycle.length), value -> value + step)
        .mapToObj(value -> Integer.toString(cycle.first + (value - cycle.first) % cycle.length))
        .collect(joining(","));
  }

  /** Below the first for an unknown name. */
  private static int valueOf(String text, Cycle cycle) {
    return text.matches("\\d+")
        ? Integer.parseInt(text)
        : cycle.first + List.of(cycle.names.split(" ", -1)).indexOf(text);
  }
}
