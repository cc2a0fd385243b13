package dev.dewar.metrics;

import static dev.dewar.database.Database.db;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Activity;
import dev.dewar.Context;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Web;
import dev.dewar.database.Database;
import dev.dewar.jobs.Job;
import dev.dewar.jobs.Jobs;
import dev.dewar.testing.TestClient;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.slf4j.MDC;

@Timeout(60)
class TracingTest {
  record Note(String text) {}

  private static final String TRACE = "0af7651916cd43dd8448eb211c80319c";

  private final InMemorySpanExporter spans = InMemorySpanExporter.create();
  @AutoClose private final Dewar app = new Dewar(TracingTest.class);
  private final TestClient client = new TestClient(app);

  @BeforeEach
  void setUp() {
    app.config()
        .put("TESTING", true)
        .put("PROPAGATE_EXCEPTIONS", false)
        .put("HEALTH_PATH", "/health");
    app.install(new Metrics(Decorator.PUBLIC));
    app.install(
        new Tracing(
            OpenTelemetrySdk.builder()
                .setTracerProvider(
                    SdkTracerProvider.builder()
                        .addSpanProcessor(SimpleSpanProcessor.create(spans))
                        .build())
                .build()));
  }

  private SpanData span(String name) {
    return spans.getFinishedSpanItems().stream()
        .filter(span -> span.getName().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new AssertionError(
                    spans.getFinishedSpanItems().stream().map(SpanData::getName).toList()));
  }

  private static Object query(String secret) {
    return db().session()
        .createNativeQuery("select cast(?1 as varchar)", String.class)
        .setParameter(1, secret)
        .getSingleResult();
  }

  @Test
  void oneTraceRunsFromTheRequestIntoItsJob() throws Exception {
    app.install(new Database());
    app.templateLoader(Map.of("a.html", "A")::get);
    var fields = new HashMap<String, String>();
    Job<Note> job =
        app.install(new Jobs())
            .define("greet", Note.class, note -> fields.putAll(MDC.getCopyOfContextMap()));
    app.get(
        "/reset/<token>",
        request -> {
          query(request.viewArg("token"));
          job.enqueue(new Note("hunter2"));
          return Web.renderTemplate("a.html");
        });
    String id =
        client
            .get(
                "/reset/hunter2?x=hunter2",
                request -> request.header("traceparent", "00-" + TRACE + "-b7ad6b7169203331-01"))
            .header("X-Request-Id");
    Jobs.runAll(app);

    SpanData request = span("GET /reset/<token>");
    assertThat(request.getParentSpanId()).isEqualTo("b7ad6b7169203331");
    assertThat(
            Stream.of("SELECT", "template a.html", "enqueue greet")
                .map(name -> span(name).getParentSpanId()))
        .containsOnly(request.getSpanId());
    assertThat(span("job greet").getParentSpanId()).isEqualTo(span("enqueue greet").getSpanId());
    assertThat(spans.getFinishedSpanItems()).allMatch(span -> span.getTraceId().equals(TRACE));
    assertThat(spans.getFinishedSpanItems().toString()).doesNotContain("hunter2");
    assertThat(fields).isEqualTo(Map.of("request_id", id, "job", "greet", "trace_id", TRACE));
    assertThat(MDC.getCopyOfContextMap()).isNullOrEmpty();
  }

  @Test
  void aStreamAndATaskStayInTheTrace() {
    app.install(new Database());
    app.get(
        "/",
        request -> {
          Callable<Object> task =
              Context.current().wrap(() -> new Activity("own", "task").run(app, () -> 1));
          var future = new FutureTask<>(task);
          new Thread(future).start();
          future.get();
          return Stream.of("a").map(text -> "" + query(text));
        });
    assertThat(client.get("/").text()).isEqualTo("a");
    assertThat(Stream.of("own task", "SELECT").map(name -> span(name).getTraceId()))
        .containsOnly(span("GET /").getTraceId());
  }

  @Test
  void onlyTheServersFaultsAreErrors() {
    app.get("/broken", request -> Integer.valueOf("x"));
    client.get("/broken");
    client.get("/nowhere", request -> request.header("traceparent", "garbage"));
    assertThat(span("GET /broken").getStatus().getStatusCode()).isEqualTo(StatusCode.ERROR);
    assertThat(span("GET /broken").getEvents()).hasSize(1);
    assertThat(span("GET").getStatus().getStatusCode()).isEqualTo(StatusCode.UNSET);
  }

  @Test
  void probesAndScrapesMakeNoSpans() {
    app.install(new Database());
    app.install(new Jobs());
    assertThat(List.of(client.get("/health").status(), client.get("/metrics").status()))
        .containsOnly(200);
    assertThat(spans.getFinishedSpanItems()).isEmpty();
  }
}
