package dev.dewar.jetty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.toolkit.http.EventStream;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.server.ServerOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Event streams beside pages, and those that hold no thread. */
class ListenersTest extends OnAServer {
  private final Set<EventStream> listeners = ConcurrentHashMap.newKeySet();
  private final Semaphore left = new Semaphore(0);

  private AutoCloseable subscribe(EventStream events) {
    listeners.add(events);
    return () -> {
      listeners.remove(events);
      left.release();
    };
  }

  private void serveListeners(ServerOptions options, Duration heartbeat) {
    serve(
        options,
        request ->
            switch (request.path()) {
              case "/listen" -> Response.listen(heartbeat, this::subscribe);
              case "/events" ->
                  Response.events(
                      heartbeat,
                      events -> {
                        AutoCloseable subscription = subscribe(events);
                        try (subscription) {
                          events.awaitClose();
                        }
                      });
              default -> Response.text("page");
            });
  }

  private void serveListeners() {
    serveListeners(ANY_PORT.threads(2).queueSize(10), Duration.ofMinutes(1));
  }

  private Socket open(String path) throws Exception {
    int before = listeners.size();
    Socket socket = send(head("GET " + path));
    readUntil(socket, ":\n\n");
    while (listeners.size() == before) {
      Thread.sleep(1);
    }
    return socket;
  }

  private void broadcast(String text) {
    listeners.forEach(events -> events.send(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/listen", "/events"})
  void aCrowdLeavesPagesTheirThreads(String path) throws Exception {
    serveListeners();
    var crowd = new ArrayList<Socket>();
    for (int i = 0; i < 300; i++) {
      crowd.add(open(path));
    }

    assertThat(get("/").join().body()).isEqualTo("page");
    broadcast("news");
    for (Socket socket : crowd) {
      readUntil(socket, "data: news\n\n");
    }
  }

  @Test
  void listenersHoldNoThread() throws Exception {
    serveListeners();
    int before = Thread.getAllStackTraces().size();

    for (int i = 0; i < 500; i++) {
      open("/listen");
    }

    assertThat(Thread.getAllStackTraces().size() - before).isLessThan(100);
  }

  @Test
  void streamsWhoseClientsHaveLeftUnnoticedKeepNoPageWaiting() throws Exception {
    serveListeners();

    for (int i = 0; i < 200; i++) {
      open("/events").close();
    }

    assertThat(get("/").join().body()).isEqualTo("page");
  }

  @Test
  void aListenerThatLeavesIsUnsubscribedQuietly() throws Exception {
    serveListeners(ANY_PORT, Duration.ofMillis(20));

    open("/listen").close();

    left.acquire();
    server.close();
    assertThat(log()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/listen", "/events"})
  void aQuietStreamOutlivesTheIdleTimeout(String path) throws Exception {
    serveListeners(ANY_PORT.idleTimeout(Duration.ofMillis(300)), Duration.ofMinutes(1));
    Socket socket = open(path);

    Thread.sleep(1200);
    broadcast("late");

    assertThat(readUntil(socket, "\n\n")).endsWith("data: late\n\n");
  }

  @Test
  void aListenerThatDoesNotReadIsDroppedAndTheOthersMissNothing() throws Exception {
    serveListeners();
    open("/listen");
    var reader = new BufferedReader(new InputStreamReader(open("/listen").getInputStream(), UTF_8));

    for (int i = 0; left.availablePermits() == 0; i++) {
      broadcast(i + "\n" + "x".repeat(100_000));
      String wanted = "data: " + i;
      assertThat(reader.lines().anyMatch(wanted::equals)).isTrue();
    }

    assertThat(listeners).hasSize(1);
  }

  @Test
  void aLongEventOfWideCharactersArrivesWhole() throws Exception {
    String text = "a" + "😀".repeat(50_000);
    serve(
        request ->
            Response.listen(
                events -> {
                  events.send(text);
                  events.close();
                  return null;
                }));

    assertThat(get("/").join().body()).isEqualTo(":\n\ndata: " + text + "\n\n");
  }

  @Test
  void aSubscriberThatRefusesGivesItsErrorPage() {
    serve(
        request ->
            Response.listen(
                events -> {
                  throw new Forbidden("Not this room.");
                }));

    assertThat(get("/").join().statusCode()).isEqualTo(403);
  }

  @Test
  void headSubscribesNobody() throws IOException {
    serveListeners();

    assertThat(readUntil(send(head("HEAD /listen")), "\r\n\r\n")).contains("text/event-stream");
    assertThat(listeners).isEmpty();
  }

  @Test
  void stoppingEndsAListenerCleanlyAndUnsubscribesItFirst() throws Exception {
    serveListeners();
    Socket socket = open("/listen");

    server.close();

    assertThat(listeners).isEmpty();
    assertThat(readUntil(socket, "0\r\n\r\n")).isEqualTo("\r\n0\r\n\r\n");
    assertThat(log()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/listen", "/events"})
  void overHttp2OneListenerLeavesAndItsNeighbourStays(String path) throws Exception {
    serveListeners(ANY_PORT.http2(true).stopTimeout(Duration.ofMillis(500)), Duration.ofMillis(50));
    HttpClient http2 = HttpClient.newHttpClient();
    http2.send(to("/").build(), HttpResponse.BodyHandlers.discarding());
    var leaving = http2.send(to(path).build(), HttpResponse.BodyHandlers.ofInputStream());
    var staying = http2.send(to(path).build(), HttpResponse.BodyHandlers.ofLines());

    leaving.body().close();
    left.acquire();
    while (listeners.isEmpty()) {
      Thread.sleep(1);
    }
    broadcast("news");

    assertThat(staying.version()).isEqualTo(HttpClient.Version.HTTP_2);
    assertThat(staying.body().anyMatch("data: news"::equals)).isTrue();
  }

  @Test
  void slowDownloadsLeavePagesTheirThreads(@TempDir Path folder) throws Exception {
    Files.write(folder.resolve("big"), new byte[30 << 20]);
    serve(
        ANY_PORT.threads(2),
        request ->
            request.path().equals("/")
                ? Response.text("page")
                : Folder.of(folder).send(request, "big"));

    for (int i = 0; i < 5; i++) {
      assertThat(readUntil(send(head("GET /big")), "\r\n")).contains("200");
    }

    assertThat(get("/").join().body()).isEqualTo("page");
  }
}
