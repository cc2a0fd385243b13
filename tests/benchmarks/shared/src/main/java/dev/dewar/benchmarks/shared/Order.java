package dev.dewar.benchmarks.shared;

import java.util.List;

/** What the round trip reads and writes back. */
public record Order(long id, String customer, boolean paid, List<Line> lines) {
  /** One article of an order. */
  public record Line(String article, int quantity, double price) {}
}
