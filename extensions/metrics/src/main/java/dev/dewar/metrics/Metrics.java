package dev.dewar.metrics;

import static dev.dewar.Web.currentApp;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import dev.dewar.View;
import dev.dewar.toolkit.http.Authorization;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.Unauthorized;
import dev.dewar.toolkit.security.Secrets;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;

/**
 * Measures an app, and shows the result to Prometheus at {@code /metrics}. It turns REQUEST_ID on,
 * and installs {@link Tracing} if OpenTelemetry's API is on the class path. Safe for several
 * threads.
 *
 * <pre>{@code
 * app.install(new Metrics(Metrics.metricsTokenRequired()));
 * Counter orders = Metrics.registry(app).counter("orders");
 * }</pre>
 */
public final class Metrics implements Extension {
  static final String PATH = "/metrics";

  private static final String TOKEN = "METRICS_TOKEN";
  private static final Key<PrometheusMeterRegistry> REGISTRY = Key.named("metrics");
  private static final Decorator TOKEN_REQUIRED =
      view ->
          request -> {
            Authorization sent = request.authorization();
            String token =
                sent != null && sent.type().equalsIgnoreCase("Bearer") ? sent.token() : null;
            String wanted = currentApp().config().getString(TOKEN, "").strip();
            if (token == null || wanted.isEmpty() || !Secrets.constantTimeEquals(token, wanted)) {
              throw new Unauthorized(
                  "Send the value of " + TOKEN + " as a bearer token.", "Bearer");
            }
            return view.handle(request);
          };

  private final Decorator guard;

  /**
   * Makes the extension, for {@code app.install}.
   *
   * @param guard decides who sees the metrics, in place of dewar-auth's guards on the whole app
   */
  public Metrics(Decorator guard) {
    this.guard = requireNonNull(guard);
  }

  /**
   * Returns a guard that wants METRICS_TOKEN as a bearer token. While that is not set, it lets
   * nobody in.
   */
  public static Decorator metricsTokenRequired() {
    return TOKEN_REQUIRED;
  }

  /** Returns the app's registry, for meters of its own. */
  public static MeterRegistry registry(Dewar app) {
    app.extension(Metrics.class);
    return app.attributes().require(REGISTRY);
  }

  @Override
  public void initApp(Dewar app) {
    app.config().setDefault("REQUEST_ID", true).setDefault("METRICS_HOST", "127.0.0.1");
    var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    app.attributes().put(REGISTRY, registry);
    app.onClose(registry::close);
    var readings = new Readings(app, registry);
    app.onClose(readings);
    app.signals().activityStarted().connect(new Timings(app, registry)::started);

    View guarded =
        guard.decorate(
            request -> {
              readings.refresh();
              return Response.bytes(registry.scrape().getBytes(UTF_8), "text/plain")
                  .header("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                  .header("Cache-Control", "no-store");
            });
    View onMainPort =
        request -> {
          if (hasOwnPort(app)) {
            throw new NotFound();
          }
          return guarded.handle(request);
        };
    app.get(PATH, onMainPort).endpoint("dewar_metrics").decorate(Decorator.PUBLIC);
    app.onStart(() -> start(app, registry, guarded));
  }

  private static boolean hasOwnPort(Dewar app) {
    return app.config().containsKey("METRICS_PORT");
  }

  private static void start(Dewar app, MeterRegistry registry, View guarded) {
    JvmMeters.addTo(app, registry);
    if (Metrics.class.getResource("/io/opentelemetry/api/GlobalOpenTelemetry.class") != null) {
      Tracing.startUnlessInstalled(app);
    }
    if (hasOwnPort(app)) {
      new MetricsPort(app, guarded).start();
    }
  }
}
