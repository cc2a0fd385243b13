package dev.dewar.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One measure, with a value for each round. */
record Series(List<Double> values) {
  double median() {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  /** Round by round, since the machine's speed drifts. */
  Series over(Series other) {
    return new Series(
        IntStream.range(0, values.size())
            .mapToObj(i -> values.get(i) / other.values.get(i))
            .toList());
  }

  /** The median, then the lowest and the highest. */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%.2f (%.2f–%.2f)",
        median(),
        Collections.min(values),
        Collections.max(values));
  }
}
