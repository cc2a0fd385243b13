package dev.dewar.metrics;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.Dewar;
import dev.dewar.Gauge;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the app's gauges before each scrape, each on a thread of its own. One that hangs, as on a
 * frozen database, is left out, and the scrape that would tell of the outage still gets through.
 */
final class Readings implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private static final class Reading {
    volatile double value = Double.NaN;
    @Nullable Future<?> pending;
    boolean hasFailed;
  }

  private final Dewar app;
  private final MeterRegistry registry;
  private final Map<String, Reading> readings = new HashMap<>();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            var thread = new Thread(task, "dewar-metrics");
            thread.setDaemon(true);
            return thread;
          });

  Readings(Dewar app, MeterRegistry registry) {
    this.app = app;
    this.registry = registry;
  }

  synchronized void refresh() throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    var asked = new LinkedHashMap<String, Future<?>>();
    for (Gauge gauge : app.gauges()) {
      Reading reading = readings.computeIfAbsent(gauge.name(), name -> register(gauge));
      if (reading.pending == null || reading.pending.isDone()) {
        reading.pending = threads.submit(() -> read(gauge, reading));
        asked.put(gauge.name(), reading.pending);
      }
    }
    for (Map.Entry<String, Future<?>> each : asked.entrySet()) {
      await(each.getKey(), each.getValue(), deadline);
    }
  }

  private Reading read(Gauge gauge, Reading reading) throws Exception {
    app.runInContext(() -> reading.value = gauge.value().call().doubleValue());
    return reading;
  }

  private void await(String name, Future<?> answer, long deadline) throws InterruptedException {
    Reading reading = requireNonNull(readings.get(name));
    try {
      answer.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      reading.hasFailed = false;
    } catch (ExecutionException | TimeoutException e) {
      reading.value = Double.NaN;
      if (!reading.hasFailed) {
        app.logger()
            .warn(
                "The gauge {} has no value: {}",
                name,
                requireNonNullElse(e.getCause(), e).toString());
      }
      reading.hasFailed = true;
    }
  }

  private Reading register(Gauge gauge) {
    var reading = new Reading();
    if (gauge.name().endsWith(".total")) {
      FunctionCounter.builder(
              gauge.name().replaceFirst("\\.total$", ""), reading, each -> each.value)
          .description(gauge.description())
          .register(registry);
    } else {
      io.micrometer.core.instrument.Gauge.builder(gauge.name(), reading, each -> each.value)
          .description(gauge.description())
          .register(registry);
    }
    return reading;
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
