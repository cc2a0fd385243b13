package dev.dewar.toolbar;

import java.util.List;
import java.util.Map;

/** One request as the toolbar shows it. Its texts are masked, and it holds nothing of the app's. */
record Visit(
    long id,
    String time,
    String request,
    int status,
    double millis,
    String rule,
    String endpoint,
    List<Step> steps,
    int leftOut,
    int queries,
    double queryMillis,
    List<Repeat> repeats) {
  /**
   * @param depth how many other steps it is inside
   * @param start in milliseconds since the request's
   * @param origin the line of the app that led to it, or ""
   */
  record Step(
      String kind,
      String name,
      int depth,
      double start,
      double millis,
      String origin,
      Map<String, String> details,
      boolean failed) {}

  /** One statement that one line ran again and again. */
  record Repeat(String sql, String origin, int count) {}
}
