package dev.dewar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** How hello world starts on one peer. */
record StartUp(Series millis, Series residentMegabytes, double jarMegabytes) {
  static Map<Peer, StartUp> measure(Plan plan, List<Peer> peers, Path scratch)
      throws IOException, InterruptedException {
    System.err.println("Start-up");
    var results = new EnumMap<Peer, StartUp>(Peer.class);
    for (Peer peer : peers) {
      long bytes = 0;
      for (Path jar : peer.jars()) {
        bytes += Files.size(jar);
      }
      results.put(
          peer,
          new StartUp(
              new Series(new ArrayList<>()), new Series(new ArrayList<>()), (double) bytes / 1e6));
    }
    // Round 0 only fills the system's file cache.
    for (int round = 0; round <= plan.starts(); round++) {
      for (var result : results.entrySet()) {
        try (var server =
            new Running(result.getKey()::hello, scratch.resolve(result.getKey() + "-hello.log"))) {
          server.settle();
          if (round > 0) {
            result.getValue().millis.values().add((double) server.startUp.toMillis());
            result.getValue().residentMegabytes.values().add((double) server.residentBytes() / 1e6);
          }
        }
      }
    }
    return results;
  }
}
