package dev.dewar.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.dewar.Context;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.database.Database;
import dev.dewar.jobs.Job;
import dev.dewar.jobs.Jobs;
import dev.dewar.mail.MailMessage;
import dev.dewar.mail.Mailer;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.InternalServerError;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Response;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.SynchronousQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class MetricsTest {
  record Note(String text) {}

  @AutoClose private final Dewar app = new Dewar(MetricsTest.class);
  private final TestClient client = new TestClient(app);

  @BeforeEach
  void setUp() {
    app.config()
        .put("METRICS_TOKEN", "right")
        .put("TESTING", true)
        .put("PROPAGATE_EXCEPTIONS", false);
    app.install(new Metrics(Metrics.metricsTokenRequired()));
  }

  private List<String> scrape(String start) {
    return client
        .get("/metrics", request -> request.header("Authorization", "Bearer right"))
        .text()
        .lines()
        .filter(line -> line.startsWith(start))
        .toList();
  }

  @Test
  void eachRequestCountsOnceUnderItsRuleAndItsRealStatus() {
    app.get(
        "/posts/<int:id>",
        request ->
            switch (request.viewArg("id")) {
              case "1" -> "ok";
              case "2" -> throw new NotFound();
              case "3" -> throw new IllegalStateException("planted");
              case "4" -> throw new InternalServerError();
              default -> throw new IllegalArgumentException();
            });
    app.errorHandler(IllegalArgumentException.class, error -> Response.text("").status(400));
    IntStream.rangeClosed(1, 6).forEach(id -> client.get("/posts/" + id));
    assertThat(scrape("http_server_requests_seconds_count"))
        .map(line -> line.replaceAll(".*rule=", ""))
        .containsExactly(
            "\"/posts/<int:id>\",status=\"200\"} 1",
            "\"/posts/<int:id>\",status=\"400\"} 2",
            "\"/posts/<int:id>\",status=\"404\"} 1",
            "\"/posts/<int:id>\",status=\"500\"} 2");
    assertThat(scrape("http_server_exceptions_total"))
        .singleElement()
        .asString()
        .contains("IllegalStateException")
        .endsWith(" 1.0");
    assertThat(scrape("http_server_requests_seconds_bucket"))
        .anyMatch(line -> line.contains("le=\"0.025\""));
    assertThat(scrape("http_server_requests_active"))
        .containsExactly("http_server_requests_active 1.0");
  }

  @Test
  void noClientCanAddASeries() {
    app.get("/a/", request -> "");
    for (int i = 0; i < 20; i++) {
      client.get("/scan/" + i + "/");
      client.open("M" + i, "/a/", request -> {});
      client.get("/a?" + i);
    }
    assertThat(scrape("http_server_requests_seconds_count"))
        .hasSize(3)
        .allMatch(line -> line.endsWith(" 20"));
  }

  @Test
  void whatMiddlewareAnswersOrThrowsIsCounted() {
    app.use(
        next ->
            request ->
                switch (request.path()) {
                  case "/early" -> Response.text("").status(418);
                  case "/thrown" -> throw new Forbidden();
                  default -> next.handle(request);
                });
    assertThat(List.of(client.get("/early").status(), client.get("/thrown").status()))
        .containsExactly(418, 403);
    assertThat(scrape("http_server_requests_seconds_count"))
        .map(line -> line.replaceAll(".*status=", ""))
        .containsExactly("\"403\"} 1", "\"418\"} 1");
  }

  @ParameterizedTest
  @CsvSource({"right, Bearer wrong", "right, ''", "right, Basic cmlnaHQ6cmlnaHQ=", "'', 'Bearer '"})
  void theGuardIsClosed(String token, String sent) {
    app.config().put("METRICS_TOKEN", token);
    assertThat(client.get("/metrics", request -> request.header("Authorization", sent)).status())
        .isEqualTo(401);
  }

  @Test
  void theAppsOwnGuardDoesNotKeepPrometheusOut() {
    app.decorate(
        view ->
            request ->
                Context.current().route().decorators().contains(Decorator.PUBLIC)
                    ? view.handle(request)
                    : new Forbidden().toResponse(request));
    assertThat(scrape("jvm_memory_used_bytes")).isNotEmpty();
  }

  @Test
  void thePoolJobsAndMailAreMeasured() throws Exception {
    app.install(new Database());
    app.install(new Mailer());
    Job<Note> job =
        app.install(new Jobs())
            .define(
                "greet",
                Note.class,
                note -> Mailer.send(new MailMessage("Hello").to("a@b.test").text(note.text())));
    app.runInContext(() -> job.enqueue(new Note("x"), Instant.now().minusSeconds(100)));
    app.gauges()
        .forEach(
            gauge ->
                assertThatCode(() -> app.runInContext(gauge.value()::call))
                    .doesNotThrowAnyException());
    assertThat(scrape("jobs_due")).containsExactly("jobs_due 1.0");
    assertThat(Double.parseDouble(scrape("jobs_delay_seconds").get(0).split(" ", -1)[1]))
        .isBetween(100.0, 200.0);
    Jobs.runAll(app);
    assertThat(scrape(""))
        .contains(
            "jobs_due 0.0",
            "jobs_failed 0.0",
            "db_pool_max 10.0",
            "jobs_runs_seconds_count{name=\"greet\",outcome=\"ok\"} 1",
            "mail_sends_seconds_count{outcome=\"ok\"} 1");
    assertThat(scrape("db_queries_seconds_count")).hasSize(1);
  }

  @Test
  void aGaugeThatFailsOrHangsSpoilsNoOther() {
    app.gauge("own.hung", "Hangs", () -> new SynchronousQueue<Integer>().take());
    app.gauge("own.broken", "Throws", () -> Integer.valueOf("x"));
    app.gauge("own.sales.total", "Works", () -> 7);
    Metrics.registry(app).counter("own.orders").increment();
    assertThat(scrape("own_"))
        .containsExactly(
            "own_broken NaN", "own_hung NaN", "own_orders_total 1.0", "own_sales_total 7.0");
  }

  @Test
  void onAPortOfTheirOwnTheyAreThereAlone() throws Exception {
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    app.config().put("METRICS_PORT", port).put("PORT", 0);
    app.get("/", request -> "");
    try (var server = app.serve()) {
      String own = "http://127.0.0.1:" + port;
      assertThat(get(own + "/metrics", "right").body())
          .contains("server_threads_max 200.0", "server_queue_size 0.0");
      assertThat(
              Stream.of(
                      get(own + "/metrics", "wrong"),
                      get(own + "/", "right"),
                      get(server.url() + "/metrics", "right"))
                  .map(HttpResponse::statusCode))
          .containsExactly(401, 404, 404);
    }
  }

  private static HttpResponse<String> get(String url, String token) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(url.replace("//metrics", "/metrics")))
                .header("Authorization", "Bearer " + token)
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }
}
