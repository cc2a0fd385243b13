package dev.dewar.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What {@code tests/benchmarks/run} starts, in the project's root. The report goes to standard
 * output, and progress to standard error.
 */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws Exception {
    Plan plan;
    try {
      plan = Plan.of(args);
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage());
      System.exit(2);
      return;
    }
    Path scratch = Files.createDirectories(Path.of("tests/benchmarks/target/run"));
    if (plan.isAdmin()) {
      LargeTables.Result result = LargeTables.measure(plan, scratch);
      publish(machine() + ".\n\n" + result.markdown(), scratch.resolve("admin.md"));
      result.misses().forEach(miss -> System.err.println("Missed: " + miss));
      System.exit(result.misses().isEmpty() ? 0 : 1);
    }
    if (plan.isOperations()) {
      publish(
          machine() + ".\n\n" + Operations.measure(plan, scratch),
          scratch.resolve("operations.md"));
      return;
    }
    var peers = new ArrayList<Peer>();
    for (Peer peer : Peer.values()) {
      if (plan.has(peer)) {
        peer.obstacle()
            .ifPresentOrElse(
                reason -> System.err.println(peer.title + " is left out: " + reason + "."),
                () -> peers.add(peer));
      }
    }
    Items.create();
    Map<Peer, StartUp> starts =
        plan.has("start") ? StartUp.measure(plan, peers, scratch) : Map.of();
    List<Load> loads = Throughput.measure(plan, peers, scratch);
    Micro micro = plan.has("jmh") ? Micro.measure(plan, scratch) : null;
    String listeners = plan.has("listeners") ? "\n" + Broadcast.measure(plan, scratch) : "";
    String templates = plan.has("templates") ? "\n" + Micro.templates(plan, scratch) : "";
    String drafts = plan.has("drafts") ? "\n" + Drafting.measure(plan, scratch) : "";
    String languages = plan.has("languages") ? "\n" + Languages.measure(plan, scratch) : "";
    String warming = plan.has("warming") ? "\n" + Warming.measure(peers, scratch) : "";
    String aot = plan.has("aot") ? "\n" + AotCache.measure(plan, scratch) : "";
    String report =
        machine()
            + ", "
            + plan.rounds()
            + " rounds of "
            + plan.burst()
            + " s.\n\n"
            + new Report(peers, loads, starts, micro).markdown()
            + warming
            + aot
            + listeners
            + templates
            + drafts
            + languages;
    publish(report, scratch.resolve("report.md"));
  }

  private static String machine() {
    return "Java "
        + Runtime.version()
        + ", "
        + Runtime.getRuntime().availableProcessors()
        + " cores";
  }

  private static void publish(String report, Path file) throws IOException {
    Files.writeString(file, report);
    System.out.write(report.getBytes(UTF_8));
    System.out.flush();
  }
}
