package dev.dewar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How the taskboard's jar starts, with and without Java's AOT cache. */
final class AotCache {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private AotCache() {}

  static String measure(Plan plan, Path scratch) throws IOException, InterruptedException {
    if (Runtime.version().feature() < 25) {
      return "The AOT cache is left out: it needs Java 25.\n";
    }
    System.err.println("AOT cache");
    Path instance = Files.createTempDirectory(scratch, "taskboard");
    Path cache = scratch.resolve("taskboard.aot");
    Path log = scratch.resolve("taskboard.log");
    if (new ProcessBuilder(run("-XX:AOTCacheOutput=" + cache, instance, "--once"))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor()
        != 0) {
      throw new IllegalStateException("No cache was made. See " + log + ".");
    }
    var plain = new Series(new ArrayList<>());
    var cached = new Series(new ArrayList<>());
    for (int round = 0; round < plan.rounds(); round++) {
      plain.values().add(seconds("-Xshare:auto", instance, log));
      cached.values().add(seconds("-XX:AOTCache=" + cache, instance, log));
    }
    return Report.table(
        List.of("The taskboard", "Plain", "With the AOT cache", "Ratio"),
        List.of(
            List.of(
                "Start to its first page, s",
                Report.figure(plain.median()),
                Report.figure(cached.median()),
                cached.over(plain).toString())));
  }

  private static double seconds(String option, Path instance, Path log)
      throws IOException, InterruptedException {
    try (var server =
        new Running(
            port -> run(option, instance, "--port=" + port), "/", "Know who does what", log)) {
      return (double) server.startUp.toMillis() / 1000;
    }
  }

  private static List<String> run(String option, Path instance, String flag) {
    return List.of(
        JAVA,
        option,
        "-Ddewar.instance.path=" + instance.toAbsolutePath(),
        "-jar",
        "samples/taskboard/target/taskboard.jar",
        "run",
        flag);
  }
}
