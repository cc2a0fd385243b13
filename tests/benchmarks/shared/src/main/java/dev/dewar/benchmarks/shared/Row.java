package dev.dewar.benchmarks.shared;

import java.util.List;
import java.util.stream.IntStream;

/** A row of the page. */
public record Row(int id, String name, String note) {
  public static final List<Row> ALL =
      IntStream.rangeClosed(1, 100)
          .mapToObj(id -> new Row(id, "Row " + id, "Fish & <chips> no. " + id))
          .toList();
}
