package dev.dewar.behaviour.dispatch;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.request;
import static dev.dewar.Web.session;
import static dev.dewar.Web.websocket;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Signal;
import dev.dewar.behaviour.AppTest;
import dev.dewar.toolkit.http.RequestBuilder;
import dev.dewar.toolkit.http.Response;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ProductionTest extends AppTest {
  @Test
  void healthIsOptIn() {
    app.healthCheck("database", () -> {});
    assertThat(client.get("/health").status()).isEqualTo(404);
  }

  @Test
  void healthNamesEachCheckButNotWhyItFailedAndMeetsNoHook() {
    app.config().put("HEALTH_PATH", "/health").put("TRUSTED_HOSTS", "example.test");
    app.beforeRequest(request -> abort(401));
    app.teardownAppcontext(error -> log.add(error == null ? "fine" : error.getMessage()));
    app.healthCheck("config", () -> currentApp().config().getString("HOST"));
    app.healthCheck(
        "database",
        () -> {
          if (log.size() > 2) {
            throw new IOException("private");
          }
        });
    assertThat(get("/health"))
        .isEqualTo("{\"status\":\"pass\",\"checks\":{\"config\":\"pass\",\"database\":\"pass\"}}");
    var failing = client.get("/health");
    assertThat(failing.status()).isEqualTo(503);
    assertThat(failing.text())
        .isEqualTo("{\"status\":\"fail\",\"checks\":{\"config\":\"pass\",\"database\":\"fail\"}}");
    assertThat(log).containsExactly("fine", "fine", "fine", "private");
  }

  @Test
  void theServerTakesTheAppsSettings() throws IOException {
    app.config().putAll(Map.of("PORT", 0, "GZIP", true, "MAX_HEADER_SIZE", "1KiB"));
    app.get("/", request -> "x".repeat(2000));
    try (var server = app.serve()) {
      var page = URI.create(server.url()).toURL().openConnection();
      page.setRequestProperty("Accept-Encoding", "gzip");
      assertThat(new GZIPInputStream(page.getInputStream())).hasContent("x".repeat(2000));
      assertThatThrownBy(
              () -> URI.create(server.url() + "/?" + "x".repeat(2000)).toURL().openStream())
          .hasMessageContaining("414");
    }
  }

  @Test
  void badServerSettingsAreReportedTogether() {
    app.config()
        .putAll(Map.of("PORT", 70_000, "THREADS", 0, "IDLE_TIMEOUT", "soon", "TLS_KEY", "key.pem"));
    assertThatThrownBy(app::serve)
        .hasMessageContainingAll("4 mistakes", "PORT", "THREADS", "IDLE_TIMEOUT", "TLS_CERT");
  }

  private static void handshake(RequestBuilder request) {
    Map.of(
            "Upgrade",
            "websocket",
            "Connection",
            "Upgrade",
            "Sec-WebSocket-Version",
            "13",
            "Sec-WebSocket-Key",
            "AAAAAAAAAAAAAAAAAAAAAA==")
        .forEach(request::header);
  }

  @Test
  void aHandshakeMeetsTheHooksAndTheSession() {
    app.config().put("SECRET_KEY", "secret");
    app.beforeRequest(request -> session().containsKey("user") ? null : abort(401));
    app.get("/chat", request -> websocket(socket -> socket.onText(socket::send)));
    assertThat(client.get("/chat", ProductionTest::handshake).status()).isEqualTo(401);
    client.editSession(session -> session.put("user", 1));
    assertThat(client.get("/chat", ProductionTest::handshake).status()).isEqualTo(101);
  }

  @Test
  void withoutItsLibraryAWebSocketLogsTheLinesToAdd() {
    app.config().put("PORT", 0);
    app.get("/", request -> websocket(socket -> {}));
    PrintStream console = System.err;
    var errors = new ByteArrayOutputStream();
    System.setErr(new PrintStream(errors, true, UTF_8));
    try (var server = app.serve()) {
      assertThatThrownBy(
              () ->
                  HttpClient.newHttpClient()
                      .newWebSocketBuilder()
                      .buildAsync(
                          URI.create(server.url().replace("http", "ws")),
                          new java.net.http.WebSocket.Listener() {})
                      .join())
          .hasCauseInstanceOf(WebSocketHandshakeException.class);
    } finally {
      System.setErr(console);
    }
    assertThat(errors.toString(UTF_8))
        .contains("<artifactId>jetty-ee10-websocket-jakarta-server</artifactId>");
  }

  @Test
  void anEventSourceKeepsItsRequestAndIsTornDownWhenTheClientLeaves() throws IOException {
    var news = new Signal<String>();
    app.teardownRequest(error -> log.add("teardown " + error));
    app.get(
        "/",
        request ->
            Response.events(
                Duration.ofMillis(20),
                events -> {
                  var subscription = news.connect(events::send);
                  try (subscription) {
                    news.send(request().args().require("q"));
                    events.awaitClose();
                  }
                }));
    try (var response = client.stream("GET", "/?q=hi", request -> {})) {
      assertThat(
              new BufferedReader(new InputStreamReader(response.body(), UTF_8))
                  .lines()
                  .filter(line -> line.startsWith("data"))
                  .findFirst())
          .hasValue("data: hi");
    }
    assertThat(log).containsExactly("teardown null");
  }
}
