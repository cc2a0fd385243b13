package dev.dewar.metrics;

import static java.util.Objects.requireNonNull;

import dev.dewar.Activity;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Headers;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.context.propagation.TextMapPropagator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/**
 * Turns activities into spans. They hold rules and SQL, and no path, parameter or address of a
 * mail, which may be secret or personal.
 */
final class Spans {
  private record Lookup<C>(
      BiFunction<C, String, @Nullable String> value, Function<C, Iterable<String>> names)
      implements TextMapGetter<C> {
    @Override
    @SuppressWarnings("deprecation") // Older versions of the API still require it.
    public Iterable<String> keys(C carrier) {
      return names.apply(carrier);
    }

    @Override
    public @Nullable String get(@Nullable C carrier, String key) {
      return carrier == null ? null : value.apply(carrier, key);
    }
  }

  private static final Lookup<Headers> HEADERS = new Lookup<>(Headers::get, Spans::namesIn);
  private static final Lookup<Map<String, String>> CARRIED = new Lookup<>(Map::get, Map::keySet);
  private static final int MAX_SQL = 4000;

  private final Dewar app;
  private final Tracer tracer;
  private final TextMapPropagator propagator;

  Spans(Dewar app, OpenTelemetry telemetry) {
    this.app = app;
    tracer = telemetry.getTracer("dev.dewar");
    // An SDK that was built by hand has none, and would start a new trace for each request.
    propagator =
        TextMapPropagator.composite(
            W3CTraceContextPropagator.getInstance(),
            telemetry.getPropagators().getTextMapPropagator());
  }

  private static List<String> namesIn(Headers headers) {
    var names = new ArrayList<String>();
    headers.forEach((name, value) -> names.add(name));
    return names;
  }

  void started(Activity activity) {
    boolean hasParent = Span.current().getSpanContext().isValid();
    switch (activity.kind()) {
      case "request" -> request(activity, hasParent);
      case "job" ->
          open(
              activity,
              tracer.spanBuilder("job " + activity.name()).setSpanKind(SpanKind.CONSUMER),
              W3CTraceContextPropagator.getInstance()
                  .extract(Context.root(), activity.carried(), CARRIED));
      case "hook", "view", "log" -> {}
      default -> {
        if (hasParent) {
          inside(activity);
        }
      }
    }
  }

  /** With OpenTelemetry's agent, the server's span is there already. */
  private void request(Activity activity, boolean hasParent) {
    var request = (Request) requireNonNull(activity.details().get("request"));
    if (request.path().equals(Metrics.PATH)
        || request.path().equals(app.config().get("HEALTH_PATH"))) {
      return;
    }
    String method = Timings.methodOf(activity);
    SpanBuilder builder =
        tracer
            .spanBuilder(method)
            .setSpanKind(hasParent ? SpanKind.INTERNAL : SpanKind.SERVER)
            .setAttribute("http.request.method", method)
            .setAttribute("url.scheme", request.scheme())
            .setAttribute("request.id", MDC.get("request_id"));
    Span span =
        open(
            activity,
            builder,
            hasParent
                ? Context.current()
                : propagator.extract(Context.current(), request.headers(), HEADERS));
    activity.onEnd(error -> describeAnswer(span, activity));
  }

  private static void describeAnswer(Span span, Activity request) {
    if (request.details().get("rule") instanceof String rule) {
      span.updateName(Timings.methodOf(request) + " " + rule).setAttribute("http.route", rule);
    }
    int status = Timings.statusOf(request);
    span.setAttribute("http.response.status_code", status);
    if (status >= 500) {
      span.setStatus(StatusCode.ERROR);
    }
    if (request.details().get("error") instanceof Throwable error
        && request.details().containsKey("status")) {
      fail(span, error);
    }
  }

  private void inside(Activity activity) {
    String name = activity.name();
    SpanBuilder builder =
        switch (activity.kind()) {
          case "query" ->
              tracer
                  .spanBuilder(name.strip().split("\\W", 2)[0].toUpperCase(Locale.ROOT))
                  .setSpanKind(SpanKind.CLIENT)
                  .setAttribute(
                      "db.query.text", name.substring(0, Math.min(MAX_SQL, name.length())));
          case "enqueue" -> tracer.spanBuilder("enqueue " + name).setSpanKind(SpanKind.PRODUCER);
          default -> tracer.spanBuilder(activity.kind() + " " + name);
        };
    open(activity, builder, Context.current());
    if (activity.kind().equals("enqueue")) {
      W3CTraceContextPropagator.getInstance()
          .inject(
              Context.current(),
              activity,
              (into, key, value) -> activity.carried().put(key, value));
    }
  }

  private static Span open(Activity activity, SpanBuilder builder, Context parent) {
    Span span = builder.setParent(parent).startSpan();
    Runnable leave = enter(parent.with(span));
    activity.onEnd(
        error -> {
          leave.run();
          if (error != null && !(error instanceof HttpException answer && answer.code() < 500)) {
            fail(span, error);
          }
          span.end();
        });
    return span;
  }

  private static void fail(Span span, Throwable error) {
    span.recordException(error)
        .setStatus(StatusCode.ERROR)
        .setAttribute("error.type", error.getClass().getName());
  }

  /** Has the trace follow a context to its stream and its wrapped tasks. */
  static void follow(dev.dewar.Context context) {
    Context trace = Context.current();
    if (Span.fromContext(trace).getSpanContext().isValid()) {
      context.onResume(() -> enter(trace));
    }
  }

  @SuppressWarnings("MustBeClosedChecker") // The result closes it.
  private static Runnable enter(Context trace) {
    Scope scope = trace.makeCurrent();
    SpanContext span = Span.fromContext(trace).getSpanContext();
    if (!span.isValid() || MDC.get("trace_id") != null) {
      return scope::close;
    }
    MDC.put("trace_id", span.getTraceId());
    return () -> {
      MDC.remove("trace_id");
      scope.close();
    };
  }
}
