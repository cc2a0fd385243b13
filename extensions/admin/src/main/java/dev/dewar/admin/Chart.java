package dev.dewar.admin;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/** A bar for each day. The template draws it as SVG, in a box that is 100 high. */
record Chart(String title, String total, String most, List<Bar> bars) {
  record Bar(String day, String count, int x, long height) {}

  static final int DAYS = 30;

  static Chart of(String title, LocalDate first, List<Long> counts) {
    long most = counts.stream().mapToLong(Long::longValue).max().orElse(0);
    return new Chart(
        title,
        Texts.number(counts.stream().mapToLong(Long::longValue).sum()),
        Texts.number(most),
        IntStream.range(0, counts.size())
            .mapToObj(
                day ->
                    new Bar(
                        first.plusDays(day).toString(),
                        Texts.number(counts.get(day)),
                        day * 10,
                        heightOf(counts.get(day), most)))
            .toList());
  }

  /** A day with any rows at all must show. */
  private static long heightOf(long count, long most) {
    return count == 0 ? 0 : Math.max(2, count * 100 / most);
  }
}
