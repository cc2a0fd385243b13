package dev.dewar.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;

/**
 * Runs the workloads on the servers in turns, so that a drift of the machine meets them all alike.
 */
final class Throughput {
  private Throughput() {}

  static List<Load> measure(Plan plan, List<Peer> peers, Path scratch)
      throws IOException, InterruptedException {
    var servers = new HashMap<String, Running>();
    try {
      var loads = new ArrayList<Load>();
      for (Workload workload : Workload.values()) {
        for (Peer peer : peers) {
          if (plan.has(workload, peer)) {
            String name = peer + "-" + workload.routes;
            Running server = servers.get(name);
            if (server == null) {
              server =
                  new Running(
                      port -> peer.app(port, workload.routes), scratch.resolve(name + ".log"));
              servers.put(name, server);
            }
            loads.add(new Load(peer, workload, server, scratch));
          }
        }
      }
      warmUp(plan, loads);
      for (int round = 1; round <= plan.rounds(); round++) {
        System.err.println("Round " + round + " of " + plan.rounds());
        for (Load load : loads) {
          load.samples.add(load.burst(plan.burst(), load.workload.connections()));
        }
        Collections.reverse(loads);
      }
      return loads;
    } finally {
      servers.values().forEach(Running::close);
    }
  }

  /** In two passes, since one workload can undo what the compiler made of another. */
  private static void warmUp(Plan plan, List<Load> loads) throws IOException, InterruptedException {
    for (int pass = 1; pass <= 2; pass++) {
      System.err.println("Warm-up " + pass + " of 2");
      for (Load load : loads) {
        if (load.peer != Peer.FLASK) {
          // A server with one workload has no others to warm it, and compiling takes seconds.
          boolean alone = load.workload.routes > 0 || load.peer == Peer.STOCK;
          // With many connections at first, the busy threads would starve the compiler.
          load.burst(
              alone ? Math.max(4, plan.warmUp()) : plan.warmUp() / 2,
              Math.min(pass == 1 ? 8 : Integer.MAX_VALUE, load.workload.connections()));
        }
      }
    }
  }
}
