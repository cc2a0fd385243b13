package dev.dewar.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * What JMH finds: the cost of one request, and for each input the time of ten times the size over
 * that of the size.
 */
record Micro(double micros, double bytes, Map<Growth.Input, Double> growth) {
  static Micro measure(Plan plan, Path scratch) throws RunnerException {
    System.err.println("JMH");
    RunResult one =
        new Runner(
                options(plan, InMemory.class, scratch)
                    .warmupIterations(10)
                    .addProfiler(GCProfiler.class)
                    .build())
            .runSingle();
    var growth = new EnumMap<Growth.Input, Double>(Growth.Input.class);
    for (RunResult result : new Runner(options(plan, Growth.class, scratch).build()).run()) {
      double time = median(result);
      growth.merge(
          Growth.Input.valueOf(result.getParams().getParam("input")),
          result.getParams().getParam("times").equals("1") ? 1 / time : time,
          (a, b) -> a * b);
    }
    return new Micro(
        median(one),
        requireNonNull(one.getSecondaryResults().get("gc.alloc.rate.norm")).getScore(),
        growth);
  }

  /** Returns a table of the time that each template engine takes for the page of 100 rows. */
  static String templates(Plan plan, Path scratch) throws RunnerException {
    System.err.println("Templates");
    var table = new StringBuilder("| Page of 100 rows | µs |\n|---|---|\n");
    for (RunResult result :
        new Runner(options(plan, Engines.class, scratch).warmupIterations(10).build()).run()) {
      table.append(
          String.format(
              Locale.ROOT,
              "| %s | %.1f |%n",
              result.getPrimaryResult().getLabel(),
              median(result)));
    }
    return table.toString();
  }

  private static double median(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }

  private static ChainedOptionsBuilder options(Plan plan, Class<?> benchmark, Path scratch) {
    TimeValue iteration = TimeValue.milliseconds(plan.quick() ? 200 : 500);
    return new OptionsBuilder()
        .include(benchmark.getName())
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MICROSECONDS)
        .forks(plan.quick() ? 1 : 2)
        .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
        .warmupIterations(6)
        .warmupTime(iteration)
        .measurementIterations(5)
        .measurementTime(iteration)
        .shouldFailOnError(true)
        .output(scratch.resolve(benchmark.getSimpleName() + ".log").toString());
  }
}
