package dev.dewar.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** How soon a fresh server, under full load from its first moment, reaches its full speed. */
final class Warming {
  private static final int STEP_SECONDS = 2;
  private static final int STEPS = 25;
  private static final int STEPS_AT_FULL_SPEED = 5;

  private Warming() {}

  static String measure(List<Peer> peers, Path scratch) throws IOException, InterruptedException {
    System.err.println("Warming");
    var rows = new ArrayList<List<String>>();
    for (Peer peer : peers) {
      if (Workload.ROW.runsOn(peer)) {
        rows.add(row(peer, scratch));
      }
    }
    return Report.table(
        List.of(
            "Share of full speed, in the JSON round trip",
            "After 4 s",
            "After 10 s",
            "After 20 s",
            "90% after"),
        rows);
  }

  private static List<String> row(Peer peer, Path scratch)
      throws IOException, InterruptedException {
    var rates = new ArrayList<Double>();
    try (var server =
        new Running(port -> peer.app(port, 0), scratch.resolve(peer + "-warming.log"))) {
      var load = new Load(peer, Workload.ECHO, server, scratch);
      while (rates.size() < STEPS) {
        rates.add(load.measure(STEP_SECONDS, Workload.ECHO.connections()).perSecond());
      }
    }
    double full = new Series(rates.subList(STEPS - STEPS_AT_FULL_SPEED, STEPS)).median();
    var row = new ArrayList<>(List.of(peer.title));
    IntStream.of(4, 10, 20)
        .forEach(seconds -> row.add(Report.figure(rates.get(seconds / STEP_SECONDS) / full)));
    row.add(STEP_SECONDS * rates.stream().takeWhile(rate -> rate < 0.9 * full).count() + " s");
    return row;
  }
}
