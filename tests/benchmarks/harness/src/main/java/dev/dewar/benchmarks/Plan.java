package dev.dewar.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** How long to measure, and what. The times are in seconds. */
record Plan(int rounds, int burst, int warmUp, int starts, boolean quick, Set<String> only) {
  private static final List<String> PARTS =
      List.of("start", "warming", "aot", "jmh", "listeners", "templates", "drafts", "languages");

  /** These compare Dewar with no peer, and would make a whole run too long. */
  private static final Set<String> ONLY_BY_NAME = Set.of("listeners", "drafts", "languages");

  /**
   * It is no part of a whole run, since it needs a PostgreSQL and has an exit status of its own.
   */
  private static final Set<String> ADMIN = Set.of("admin");

  /** Nor is this, which needs an S3 server. */
  private static final Set<String> OPERATIONS = Set.of("operations");

  static Plan of(String[] args) {
    var only = new TreeSet<>(List.of(args));
    boolean quick = only.remove("--quick");
    List<String> known =
        Stream.of(
                names(Peer.values()),
                names(
                    Stream.of(Workload.values())
                        .filter(workload -> workload.runsOn(Peer.DEWAR))
                        .toArray(Workload[]::new)),
                PARTS)
            .flatMap(List::stream)
            .toList();
    if (!known.containsAll(only) && !only.equals(ADMIN) && !only.equals(OPERATIONS)) {
      throw new IllegalArgumentException(
          "Usage: tests/benchmarks/run [--quick] [admin | operations | NAME...]\n"
              + "Names narrow the run: "
              + String.join(" ", known));
    }
    return quick ? new Plan(5, 1, 2, 5, true, only) : new Plan(5, 2, 8, 9, false, only);
  }

  boolean isAdmin() {
    return only.equals(ADMIN);
  }

  boolean isOperations() {
    return only.equals(OPERATIONS);
  }

  boolean has(Peer peer) {
    return peer == Peer.DEWAR
        || only.contains(name(peer))
        || (Collections.disjoint(only, names(Peer.values())) && peer != Peer.STOCK);
  }

  /** A quick run compares with the bare servlet only where there is a target. */
  boolean has(Workload workload, Peer peer) {
    return has(name(workload))
        && workload.runsOn(
            peer == Peer.SERVLET && quick && !only.contains(name(peer)) ? Peer.STOCK : peer);
  }

  boolean has(String part) {
    return only.contains(part)
        || (names(Peer.values()).containsAll(only) && !ONLY_BY_NAME.contains(part));
  }

  private static List<String> names(Enum<?>[] constants) {
    return Stream.of(constants).map(Plan::name).toList();
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
