package dev.dewar.jetty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.toolkit.http.EventStream;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EventsTest extends OnAServer {
  private final CountDownLatch ended = new CountDownLatch(1);

  private void serveEvents(Duration heartbeat, EventStream.Source source) {
    serve(request -> Response.events(heartbeat, source).onClose(ended::countDown));
  }

  @Test
  void anyTextStaysInsideItsEvent() {
    serveEvents(
        Duration.ofMinutes(1),
        events -> {
          events.send("é\r\n\revent: forged");
          events.send("saved", "7", "");
          assertThatThrownBy(() -> events.send("a\ndata: b", null, ""))
              .isInstanceOf(IllegalArgumentException.class);
        });
    var response = get("/").join();
    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("text/event-stream");
    assertThat(response.body())
        .isEqualTo(":\n\ndata: é\ndata: \ndata: event: forged\n\nevent: saved\nid: 7\ndata: \n\n");
  }

  static Stream<EventStream.Source> endlessSources() {
    return Stream.of(
        EventStream::awaitClose,
        events -> events.send(new LinkedBlockingQueue<String>().take()),
        events -> {
          while (true) {
            events.send("tick");
          }
        });
  }

  @ParameterizedTest
  @MethodSource("endlessSources")
  void aClientThatLeavesEndsTheSourceWhateverItIsDoing(EventStream.Source source) throws Exception {
    serveEvents(Duration.ofMillis(20), source);
    try (var socket = send(head("GET /"))) {
      readUntil(socket, "\n\n");
      readUntil(socket, "\n\n");
    }
    ended.await();
    server.close();
    assertThat(log()).isEmpty();
  }

  @Test
  void aClientThatDoesNotReadHoldsUpNoBroadcaster() throws Exception {
    var stream = new CompletableFuture<EventStream>();
    serveEvents(
        Duration.ofMinutes(1),
        events -> {
          stream.complete(events);
          events.awaitClose();
        });
    try (var socket = send(head("GET /"))) {
      assertThat(readUntil(socket, "\n\n")).contains("X-Accel-Buffering: no");
      while (stream.get().isOpen()) {
        stream.get().send("x".repeat(10_000));
      }
    }
    ended.await();
  }

  @Test
  void stoppingEndsAStreamCleanlyAndWithoutWaiting() throws Exception {
    serveEvents(Duration.ofMinutes(1), EventStream::awaitClose);
    Socket socket = send(head("GET /"));
    readUntil(socket, ":\n\n");
    server.close();
    assertThat(readUntil(socket, "0\r\n\r\n")).isEqualTo("\r\n0\r\n\r\n");
    assertThat(log()).isEmpty();
  }

  @Test
  void aSourceThatFailsIsLoggedAndCut() {
    serveEvents(
        Duration.ofMinutes(1),
        events -> {
          events.send("a");
          throw new TimeoutException("upstream");
        });
    assertThatThrownBy(get("/")::join).hasCauseInstanceOf(IOException.class);
    assertThat(log()).contains("upstream");
  }

  @Test
  void aBurstFromAnotherThreadArrivesWhole() {
    serveEvents(
        Duration.ofMinutes(1),
        events ->
            CompletableFuture.runAsync(
                    () -> IntStream.range(0, 20_000).forEach(n -> events.send("" + n)))
                .join());
    assertThat(get("/").join().body().lines().filter(line -> line.startsWith("data")))
        .hasSize(20_000)
        .endsWith("data: 19999");
  }

  @Test
  void sendingToAnEndedStreamDoesNothingAlsoOnTheThreadThatItHad() {
    var kept = new AtomicReference<EventStream>();
    assertThat(Response.events(kept::set).text()).doesNotContain("data");
    assertThatCode(() -> kept.get().send("late")).doesNotThrowAnyException();
  }
}
