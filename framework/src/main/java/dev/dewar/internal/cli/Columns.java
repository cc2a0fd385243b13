package dev.dewar.internal.cli;

import dev.dewar.toolkit.internal.Text;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays rows out as a table for a terminal. */
public final class Columns {
  /** A longer cell pushes its own row out, and not all the others. */
  private static final int MAX_WIDTH = 48;

  private Columns() {}

  public static String of(List<String> first, List<List<String>> rest) {
    List<List<String>> rows =
        Stream.concat(Stream.of(first), rest.stream())
            .map(row -> row.stream().map(Text::printable).toList())
            .toList();
    int[] widths =
        IntStream.range(0, first.size())
            .map(
                column ->
                    rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .filter(width -> width <= MAX_WIDTH)
                        .max()
                        .orElse(0))
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                        .mapToObj(
                            i ->
                                row.get(i)
                                    + " ".repeat(Math.max(0, widths[i] - row.get(i).length())))
                        .collect(Collectors.joining("  "))
                        .stripTrailing()
                    + "\n")
        .collect(Collectors.joining());
  }
}
