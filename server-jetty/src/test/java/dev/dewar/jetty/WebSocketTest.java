package dev.dewar.jetty;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.websocket.WebSocketUpgrade;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebSocketTest extends OnAServer {
  private final BlockingQueue<Object> received = new LinkedBlockingQueue<>();
  private final BlockingQueue<Integer> closedOnServer = new LinkedBlockingQueue<>();
  private final WebSocketUpgrade echo =
      WebSocketUpgrade.of(
          socket -> {
            socket.onClose(closedOnServer::add);
            socket.onText(
                text -> {
                  switch (text) {
                    case "fail" -> throw new IOException("private");
                    case "bye" -> {
                      socket.send("last " + socket.subprotocol());
                      socket.close(4001, "bye");
                    }
                    case "many" ->
                        IntStream.range(0, 4000).parallel().forEach(n -> socket.send("" + n));
                    default -> socket.send(text);
                  }
                });
          });

  private WebSocket connect() {
    return client
        .newWebSocketBuilder()
        .subprotocols("v1", "v2")
        .buildAsync(
            URI.create(server.url().replace("http", "ws")),
            new WebSocket.Listener() {
              private final StringBuilder text = new StringBuilder();

              @Override
              public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
                text.append(part);
                if (last) {
                  received.add(text.toString());
                  text.setLength(0);
                }
                return WebSocket.Listener.super.onText(socket, part, last);
              }

              @Override
              public CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
                received.add(code);
                return null;
              }
            })
        .join();
  }

  private Socket handshake(String... more) throws IOException {
    return send(
        head(
            "GET /",
            Stream.concat(
                    Stream.of(
                        "Upgrade: websocket",
                        "Connection: keep-alive, Upgrade",
                        "Sec-WebSocket-Version: 13",
                        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA=="),
                    Stream.of(more))
                .toArray(String[]::new)));
  }

  @Test
  void messagesArriveInOrderAndTheCloseComesLast() throws Exception {
    serve(echo.subprotocols("v2")::toResponse);
    connect().sendText("Zoë 日本", true).join().sendText("bye", true).join();
    assertThat(List.of(received.take(), received.take(), received.take()))
        .containsExactly("Zoë 日本", "last v2", 4001);
    assertThat(closedOnServer.take()).isEqualTo(4001);
  }

  @Test
  void manyThreadsMaySendAtOnce() throws Exception {
    serve(echo::toResponse);
    connect().sendText("many", true).join();
    var all = new HashSet<Object>();
    for (int i = 0; i < 4000; i++) {
      all.add(received.take());
    }
    assertThat(all).hasSize(4000).hasOnlyElementsOfType(String.class);
  }

  @Test
  void eachWayToFailHasItsCode() throws Exception {
    serve(echo.maxMessageSize(10)::toResponse);
    connect().sendText("eleven long", true).join();
    assertThat(received.take()).isEqualTo(1009);
    connect().sendBinary(ByteBuffer.allocate(1), true).join();
    assertThat(received.take()).isEqualTo(1003);
    assertThat(log()).isEmpty();
    connect().sendText("fail", true).join();
    assertThat(received.take()).isEqualTo(1011);
    assertThat(log()).contains("Exception on the WebSocket of GET /", "private");
  }

  @ParameterizedTest
  @CsvSource({
    "http://localhost, 101",
    "https://localhost, 101",
    "https://friend.test, 101",
    "http://localhost:81, 403",
    "https://localhost.evil.test, 403",
    "null, 403"
  })
  void onlyTheSitesOwnPagesAndTheNamedOnesGetIn(String origin, int status) throws IOException {
    serve(echo.origins("https://friend.test")::toResponse);
    assertThat(readUntil(handshake("Origin: " + origin), "\r\n")).startsWith("HTTP/1.1 " + status);
  }

  @Test
  void theHandshakeIsAResponseLikeAnyOther() throws IOException {
    serve(
        request ->
            echo.toResponse(request)
                .setCookie("seen", "1")
                .status(request.headers().containsKey("X-Ban") ? 403 : 101));
    assertThat(readUntil(handshake(), "\r\n\r\n")).contains(" 101 ", "Set-Cookie: seen=1");
    assertThat(readUntil(handshake("X-Ban: 1"), "\r\n\r\n")).contains(" 403 ");
    assertThat(get("/").join().statusCode()).isEqualTo(426);
  }

  @Test
  void aClientThatVanishesClosesQuietly() throws Exception {
    serve(echo::toResponse);
    try (var socket = handshake()) {
      readUntil(socket, "\r\n\r\n");
    }
    assertThat(closedOnServer.take()).isEqualTo(1006);
    assertThat(log()).isEmpty();
  }

  @Test
  void aSocketOutlivesTheServersIdleTimeoutAndHearsOfItsStop() throws Exception {
    serve(ANY_PORT.idleTimeout(Duration.ofMillis(300)), echo::toResponse);
    WebSocket socket = connect();
    Thread.sleep(1000);
    socket.sendText("still here", true).join();
    assertThat(received.take()).isEqualTo("still here");
    server.close();
    assertThat(received.take()).isEqualTo(1001);
  }

  @Test
  void aClientThatDoesNotReadIsDropped() throws Exception {
    serve(
        WebSocketUpgrade.of(
                socket -> {
                  while (socket.isOpen()) {
                    socket.send(new byte[100_000]);
                  }
                  received.add("dropped");
                  socket.onClose(closedOnServer::add);
                })
            ::toResponse);
    try (var socket = handshake()) {
      assertThat(received.take()).isEqualTo("dropped");
      assertThat(readUntil(socket, "\r\n")).contains("101");
    }
    assertThat(closedOnServer.take()).isNotEqualTo(1000);
  }

  @Test
  void stoppingWaitsForARunningReceiverAndForOnClose() throws Exception {
    serve(
        WebSocketUpgrade.of(
                socket -> {
                  socket.onText(
                      text -> {
                        socket.send("started");
                        Thread.sleep(1500);
                        closedOnServer.add(0);
                      });
                  socket.onClose(closedOnServer::add);
                })
            ::toResponse);
    connect().sendText("work", true).join();
    assertThat(received.take()).isEqualTo("started");
    server.close();
    assertThat(closedOnServer).hasSize(2).startsWith(0);
    assertThat(log()).isEmpty();
  }

  @Test
  void aClientThatAnswersNoPingIsDropped() throws Exception {
    serve(echo.pingInterval(Duration.ofMillis(100))::toResponse);
    Socket mute = handshake();
    readUntil(mute, "\r\n\r\n");

    assertThat(mute.getInputStream().readNBytes(2)).as("a ping").containsExactly(0x89, 0);
    assertThat(closedOnServer.take()).isIn(1001, 1006);
  }

  @Test
  void aQuietClientThatAnswersPingsStays() throws Exception {
    serve(echo.pingInterval(Duration.ofMillis(400))::toResponse);
    WebSocket socket = connect();

    Thread.sleep(2500);
    socket.sendText("still here", true).join();

    assertThat(received.take()).isEqualTo("still here");
  }

  @Test
  void pingsDoNotCountAgainstTheIdleTimeout() throws Exception {
    serve(echo.pingInterval(Duration.ofMillis(300)).idleTimeout(Duration.ofSeconds(1))::toResponse);

    connect();

    assertThat(received.take()).isEqualTo(1001);
  }

  @Test
  void receiversThatBlockAreBoundedAndLeavePagesTheirThreads() throws Exception {
    var entered = new Semaphore(0);
    var mayEnd = new CountDownLatch(1);
    var blocking =
        WebSocketUpgrade.of(
            socket ->
                socket.onText(
                    text -> {
                      entered.release();
                      mayEnd.await();
                      socket.send(text);
                    }));
    serve(
        ANY_PORT.threads(20),
        request ->
            request.path().equals("/page") ? Response.text("page") : blocking.toResponse(request));

    for (int i = 0; i < 60; i++) {
      connect().sendText("work", true).join();
    }
    entered.acquire(20);

    assertThat(get("/page").join().body()).isEqualTo("page");
    assertThat(entered.availablePermits()).isZero();
    mayEnd.countDown();
    for (int i = 0; i < 60; i++) {
      assertThat(received.take()).isEqualTo("work");
    }
  }

  @Test
  void aClientThatSendsFasterThanItsReceiverWorksLosesNothing() throws Exception {
    serve(
        WebSocketUpgrade.of(
                socket ->
                    socket.onText(
                        text -> {
                          Thread.sleep(2);
                          socket.send(text.strip());
                        }))
            ::toResponse);
    WebSocket socket = connect();

    for (int i = 0; i < 400; i++) {
      socket.sendText(i + " ".repeat(50_000), true).join();
    }

    for (int i = 0; i < 400; i++) {
      assertThat(received.take()).isEqualTo("" + i);
    }
  }
}
