package dev.dewar.metrics;

import dev.dewar.Dewar;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import java.util.List;
import java.util.Set;

/** Micrometer's meters of the JVM and the process. */
final class JvmMeters {
  /** Prometheus keeps these endings for histograms, and wants seconds. */
  private static final Set<String> MISNAMED = Set.of("system.cpu.count", "process.cpu.time");

  private JvmMeters() {}

  static void addTo(Dewar app, MeterRegistry registry) {
    var collections = new JvmGcMetrics();
    app.onClose(collections);
    List.of(
            new JvmMemoryMetrics(),
            collections,
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics(),
            new FileDescriptorMetrics())
        .forEach(meters -> meters.bindTo(registry));
    MISNAMED.forEach(name -> registry.find(name).meters().forEach(registry::remove));
    app.gauge(
        "system.cpus",
        "Processors that the JVM may use",
        Runtime.getRuntime()::availableProcessors);
    app.gauge(
        "process.cpu.seconds.total",
        "Processor time that the process has used",
        () ->
            ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .map(time -> time.toMillis() / 1000.0)
                .orElse(Double.NaN));
  }
}
