package dev.dewar.metrics;

import static java.util.Objects.requireNonNull;

import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.OpenTelemetry;

/**
 * Makes a span of each request, query, template, mail and job. {@link Metrics} does this by itself
 * with the global OpenTelemetry, so install this only to name another. Safe for several threads.
 *
 * <pre>{@code
 * app.install(new Tracing(OpenTelemetrySdk.builder().setTracerProvider(provider).build()));
 * }</pre>
 */
public final class Tracing implements Extension {
  private static final Key<Boolean> INSTALLED = Key.named("tracing");

  private final OpenTelemetry telemetry;

  /** Makes the extension, for {@code app.install}. Closing the SDK is left to the app. */
  public Tracing(OpenTelemetry telemetry) {
    this.telemetry = requireNonNull(telemetry);
  }

  /** Some library may have brought the API along, so with no SDK behind it nothing is done. */
  static void startUnlessInstalled(Dewar app) {
    if (app.attributes().get(INSTALLED) == null && GlobalOpenTelemetry.isSet()) {
      new Tracing(GlobalOpenTelemetry.get()).initApp(app);
    }
  }

  @Override
  public void initApp(Dewar app) {
    app.attributes().put(INSTALLED, true);
    var spans = new Spans(app, telemetry);
    app.signals().activityStarted().connect(spans::started);
    app.signals().appcontextPushed().connect(Spans::follow);
  }
}
