package dev.dewar.benchmarks;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results as Markdown tables, with each ratio held against its target. */
record Report(
    List<Peer> peers, List<Load> loads, Map<Peer, StartUp> starts, @Nullable Micro micro) {
  private static final List<Workload> COMPARED =
      List.copyOf(EnumSet.range(Workload.TEXT, Workload.ROUTES));

  String markdown() {
    var tables = new ArrayList<String>();
    List<Peer> others = peers.subList(1, peers.size());
    if (!loads.isEmpty()) {
      tables.add(byWorkload("Dewar's requests per second, against", others, this::against));
    }
    if (!loads.isEmpty() && peers.contains(Peer.HELIDON)) {
      tables.add(byWorkload("Dewar's p99, against", List.of(Peer.HELIDON), this::p99Against));
    }
    tables.add(table(List.of("Measure", "Target", "Result"), otherTargets()));
    if (!loads.isEmpty()) {
      tables.add(
          byWorkload(
              "Requests per second",
              peers,
              (workload, load) -> figure(load.series(Load.Sample::perSecond).median())));
      tables.add(
          byWorkload(
              "Server CPU per request, µs",
              peers,
              (workload, load) -> figure(load.series(Load.Sample::cpu).median())));
      tables.add(
          byWorkload(
              "p99, ms",
              peers,
              (workload, load) -> figure(load.series(Load.Sample::p99).median() / 1000)));
    }
    if (!starts.isEmpty()) {
      tables.add(
          table(
              row("Hello world", peers, peer -> peer.title),
              List.of(
                  row(
                      "Start to first response, ms",
                      peers,
                      peer -> figure(start(peer).millis().median())),
                  row(
                      "Resident memory, MB",
                      peers,
                      peer -> figure(start(peer).residentMegabytes().median())),
                  row(
                      "Jars, MB",
                      peers,
                      peer -> peer == Peer.FLASK ? "" : figure(start(peer).jarMegabytes())))));
    }
    return String.join("\n", tables);
  }

  private String p99Against(Workload workload, Load other) {
    Series ratio =
        requireNonNull(find(Peer.DEWAR, workload))
            .series(Load.Sample::p99)
            .over(other.series(Load.Sample::p99));
    return judged(ratio, ratio.median() <= 1);
  }

  private String against(Workload workload, Load other) {
    Peer peer = other.peer;
    double least =
        switch (peer) {
          case SERVLET -> workload == Workload.TEXT || workload == Workload.JSON ? 0.95 : 0;
          case JAVALIN, SPRING -> workload == Workload.ROUTES ? 1.8 : 1;
          case JOOBY, HELIDON -> 1;
          case VERTX -> 0.8;
          case FLASK -> 6;
          case DEWAR, STOCK -> 0;
        };
    Series ratio = rate(Peer.DEWAR, workload).over(rate(peer, workload));
    return judged(ratio, ratio.median() >= least * (workload == Workload.ENTITY ? 0.85 : 1));
  }

  private List<List<String>> otherTargets() {
    var rows = new ArrayList<List<String>>();
    if (find(Peer.DEWAR, Workload.MANY_ROUTES) != null
        && find(Peer.DEWAR, Workload.FEW_ROUTES) != null) {
      Series ratio =
          rate(Peer.DEWAR, Workload.MANY_ROUTES).over(rate(Peer.DEWAR, Workload.FEW_ROUTES));
      rows.add(
          List.of(
              "10,000 routes against 10", "at least 0.95", judged(ratio, ratio.median() >= 0.95)));
    }
    if (starts.containsKey(Peer.SERVLET)) {
      Series ratio = start(Peer.DEWAR).millis().over(start(Peer.SERVLET).millis());
      rows.add(
          List.of(
              "Start, against the bare servlet",
              "at most 1.15",
              judged(ratio, ratio.median() <= 1.15)));
    }
    if (starts.containsKey(Peer.JAVALIN)) {
      Series time = start(Peer.DEWAR).millis().over(start(Peer.JAVALIN).millis());
      Series memory =
          start(Peer.DEWAR).residentMegabytes().over(start(Peer.JAVALIN).residentMegabytes());
      rows.add(
          List.of("Start, against Javalin", "at most 0.75", judged(time, time.median() <= 0.75)));
      rows.add(
          List.of(
              "Resident memory, against Javalin", "below 1", judged(memory, memory.median() < 1)));
    }
    if (micro != null) {
      Load servlet = find(Peer.SERVLET, Workload.TEXT);
      double share =
          servlet == null ? 0 : 100 * micro.micros() / servlet.series(Load.Sample::cpu).median();
      rows.add(
          List.of(
              "One request in memory: time",
              "at most 5% of the bare servlet's CPU",
              judged(
                  figure(micro.micros())
                      + " µs"
                      + (servlet == null ? "" : ", " + figure(share) + "%"),
                  share <= 5)));
      rows.add(
          List.of(
              "One request in memory: allocated",
              "at most 1,500 bytes",
              judged(Math.round(micro.bytes()) + " bytes", micro.bytes() <= 1500)));
      micro
          .growth()
          .forEach(
              (input, factor) ->
                  rows.add(
                      List.of(
                          "Ten times " + input.smaller,
                          "at most 12 times the time",
                          judged(figure(factor), factor <= 12))));
    }
    return rows;
  }

  private static String judged(Object result, boolean met) {
    return result + (met ? "" : " **missed**");
  }

  /** Three digits are more than the noise allows. */
  static String figure(double value) {
    return String.format(
        Locale.ROOT,
        value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : "%.2f",
        new BigDecimal(value, new MathContext(3)));
  }

  private StartUp start(Peer peer) {
    return requireNonNull(starts.get(peer));
  }

  private Series rate(Peer peer, Workload workload) {
    return requireNonNull(find(peer, workload)).series(Load.Sample::perSecond);
  }

  private @Nullable Load find(Peer peer, Workload workload) {
    if (workload == Workload.ENTITY && peer != Peer.DEWAR) {
      return find(peer, Workload.ROW);
    }
    return loads.stream()
        .filter(load -> load.peer == peer && load.workload == workload)
        .findFirst()
        .orElse(null);
  }

  private String byWorkload(
      String heading, List<Peer> columns, BiFunction<Workload, Load, String> cell) {
    return table(
        row(heading, columns, peer -> peer.title),
        COMPARED.stream()
            .filter(workload -> find(Peer.DEWAR, workload) != null)
            .map(
                workload ->
                    row(
                        workload.title,
                        columns,
                        peer ->
                            Optional.ofNullable(find(peer, workload))
                                .map(load -> cell.apply(workload, load))
                                .orElse("–")))
            .toList());
  }

  private static List<String> row(String first, List<Peer> columns, Function<Peer, String> cell) {
    return Stream.concat(Stream.of(first), columns.stream().map(cell)).toList();
  }

  static String table(List<String> head, List<List<String>> rows) {
    return rows.isEmpty()
        ? ""
        : line(head)
            + "|---".repeat(head.size())
            + "|\n"
            + rows.stream().map(Report::line).collect(Collectors.joining());
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
