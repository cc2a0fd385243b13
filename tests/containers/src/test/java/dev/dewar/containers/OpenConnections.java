package dev.dewar.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Checks of the notebook's streams and sockets. */
record OpenConnections(Container container) {
  private static final String[] HANDSHAKE = {
    "Upgrade: websocket",
    "Connection: Upgrade",
    "Sec-WebSocket-Version: 13",
    "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA=="
  };

  /** More than any of the containers has threads for requests. */
  private static final int CROWD = 300;

  private void awaitOpen(int count) throws Exception {
    container.await(count + " are open", () -> container.get("/notebook/open").equals("" + count));
  }

  private void publish(String text) throws Exception {
    assertThat(container.post("/notebook/news", "text/plain", text).body()).isEqualTo("Sent");
  }

  static String readUntil(InputStream in, String end) throws IOException {
    var text = new StringBuilder();
    while (text.indexOf(end, Math.max(0, text.length() - end.length())) < 0) {
      int next = in.read();
      assertThat(next).as("the byte after %.300s", text).isNotNegative();
      text.append((char) next);
    }
    return text.toString();
  }

  void aCrowdOfStreamsLeavesPagesTheirThreads() throws Exception {
    // Each crowd gets the objects of the one that has just left, which must not end its streams.
    for (String kind : List.of("events", "events", "listen", "events", "listen", "listen")) {
      var crowd = new ArrayList<Socket>();
      for (int i = 0; i < CROWD; i++) {
        crowd.add(container.open("/notebook/" + kind));
        readUntil(crowd.get(i).getInputStream(), ":\n\n");
      }
      awaitOpen(CROWD);
      assertThat(container.get("/notebook/health")).contains("\"status\":\"pass\"");
      publish("hello");
      for (Socket socket : crowd) {
        try (socket) {
          readUntil(socket.getInputStream(), "data: hello\n\n");
        }
      }
      awaitOpen(0);
    }
  }

  void listenersThatDoNotReadAreDroppedAndHoldUpNobody() throws Exception {
    var stalled = new ArrayList<Socket>();
    for (int i = 0; i < 10; i++) {
      stalled.add(container.open("/notebook/listen"));
    }
    try (Socket reader = container.open("/notebook/listen")) {
      awaitOpen(11);
      var in = new BufferedInputStream(reader.getInputStream());
      for (int i = 0; i < 60; i++) {
        publish("x".repeat(250_000) + "!");
        readUntil(in, "!");
      }
      awaitOpen(1);
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
    awaitOpen(0);
  }

  void socketsEchoArePingedAndHoldMessagesToTheirLimit() throws Exception {
    var received = new LinkedBlockingQueue<Object>();
    WebSocket socket = connect(received);
    String longest = "é".repeat(32 * 1024);
    socket.sendText("Zoë ", false).join().sendText("日本", true).join();
    assertThat(take(received)).isEqualTo("Zoë 日本");
    socket.sendText(longest, true).join();
    assertThat(take(received)).isEqualTo(longest);
    socket.sendBinary(ByteBuffer.allocate(20_000), true).join();
    assertThat(take(received)).isEqualTo("20000 bytes");
    // Long enough to be given up, if its pongs were not heard.
    Thread.sleep(3000);
    publish("still here");
    assertThat(take(received)).isEqualTo("still here");
    socket.sendText(longest + "x", true).join();
    assertThat(take(received)).isEqualTo(1009);
    awaitOpen(0);

    try (Socket mute = container.open("/notebook/socket", HANDSHAKE)) {
      assertThat(readUntil(mute.getInputStream(), "\r\n\r\n")).startsWith("HTTP/1.1 101");
      assertThat(new String(mute.getInputStream().readNBytes(2), ISO_8859_1))
          .as("a ping")
          .isEqualTo("\u0089\0");
      awaitOpen(0);
    }
  }

  private static Object take(BlockingQueue<Object> received) throws InterruptedException {
    return received.poll(30, TimeUnit.SECONDS);
  }

  WebSocket connect(BlockingQueue<Object> received) {
    return container
        .browser
        .newWebSocketBuilder()
        .buildAsync(
            URI.create("ws://127.0.0.1:" + container.port + "/notebook/socket"),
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

              @Override
              public void onError(WebSocket socket, Throwable error) {
                received.add(error);
              }
            })
        .join();
  }

  void aBodyThatFailsIsCut() throws Exception {
    for (String path : List.of("/notebook/broken", "/notebook/broken-events")) {
      assertThatThrownBy(
              () ->
                  container.browser.send(
                      container.to(path).build(), HttpResponse.BodyHandlers.ofString()),
              path)
          .isInstanceOf(IOException.class);
      try (Socket socket = container.open(path)) {
        assertThat(new String(socket.getInputStream().readAllBytes(), ISO_8859_1))
            .contains("first")
            .doesNotContain("dewar", "Exception", "On purpose");
      }
    }
  }
}
