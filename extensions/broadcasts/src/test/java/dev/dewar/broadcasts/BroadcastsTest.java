package dev.dewar.broadcasts;

import static dev.dewar.database.Database.db;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.Gauge;
import dev.dewar.Signal;
import dev.dewar.Web;
import dev.dewar.database.Database;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Request;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass(name = "{index}")
@MethodSource("ways")
@Timeout(60)
class BroadcastsTest {
  private static final String MISSED = "(missed)";

  @Parameter String url;
  private final String channel = UUID.randomUUID().toString();
  private final Broadcasts broadcasts = new Broadcasts();
  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
  @AutoClose private Dewar sender;
  @AutoClose private Dewar receiver;

  static Stream<String> ways() {
    return Stream.of(
            "memory://", System.getenv("TEST_REDIS_URL"), System.getenv("TEST_POSTGRES_URL"))
        .filter(Objects::nonNull);
  }

  /** The way is not named, but found from the app's other settings. */
  private Dewar newApp(String name) {
    var app = new Dewar(BroadcastsTest.class);
    app.config()
        .put("BROADCASTS_CHANNEL", name)
        .put("DATABASE_TEMPORARY", true)
        .put("REDIS_TIMEOUT", "10s");
    if (!url.equals("memory://")) {
      app.config().put(url.startsWith("redis") ? "REDIS_URL" : "DATABASE_URL", url);
    }
    app.install(new Database());
    app.install(broadcasts);
    app.get("/news", request -> broadcasts.events("news"));
    app.start();
    return app;
  }

  @BeforeEach
  void setUp() throws Exception {
    sender = newApp(channel);
    receiver = url.equals("memory://") ? sender : newApp(channel);
    while (gauge("broadcasts.connected", 1) == 0) {
      Thread.sleep(20);
    }
  }

  private int gauge(String name, int absent) throws Exception {
    for (Gauge gauge : receiver.gauges()) {
      if (gauge.name().equals(name)) {
        return gauge.value().call().intValue();
      }
    }
    return absent;
  }

  private Signal.Subscription listen(String topic, Consumer<String> code) {
    Context context = receiver.appContext();
    try (context) {
      return broadcasts.subscribe(topic, code, () -> heard.add(MISSED));
    }
  }

  private void publish(String topic, String text) throws Exception {
    sender.runInContext(() -> broadcasts.publish(topic, text));
  }

  /** Returns all that the topic "news" has had. */
  private List<String> heardSoFar() throws Exception {
    publish("news", "end");
    var texts = new ArrayList<String>();
    for (String text = heard.take(); !text.equals("end"); text = heard.take()) {
      texts.add(text);
    }
    return texts;
  }

  @Test
  void eachListenerGetsEachMessageOnceAndInOrder() throws Exception {
    var second = new LinkedBlockingQueue<String>();
    listen("news", second::add);
    listen("news", heard::add);
    var sent = new ArrayList<String>();
    for (int i = 0; i < 300; i++) {
      sent.add("" + i);
      publish("news", "" + i);
      publish("other", "no");
      listen("news", text -> {}).close();
    }
    assertThat(heardSoFar()).isEqualTo(sent);
    assertThat(second).startsWith(sent.toArray(String[]::new));
  }

  @Test
  void anyTextArrivesWhole() throws Exception {
    listen("news", heard::add);
    String topic = "é '\"\0 ".repeat(50);
    listen(topic, heard::add);
    List<String> texts = List.of("", "a\0b\r\n'\\ 😀", "x".repeat(5800), "語".repeat(87_000));
    for (String text : texts) {
      publish(topic, text);
    }
    assertThatThrownBy(() -> publish("news", "語".repeat(88_000)))
        .hasMessageContaining("Send an id");
    assertThat(heardSoFar()).isEqualTo(texts);
  }

  @Test
  void aMessageLeavesWithTheCommitOrNotAtAll() throws Exception {
    listen("news", heard::add);
    Database.Work<IOException> failing =
        () -> {
          broadcasts.publish("news", "undone");
          throw new IOException();
        };
    assertThatThrownBy(() -> sender.runInContext(() -> db().transaction(failing)))
        .isInstanceOf(IOException.class);
    sender.runInContext(
        () ->
            db().transaction(
                    () -> {
                      broadcasts.publish("news", "twice");
                      broadcasts.publish("news", "twice");
                      assertThat(heardSoFar()).isEmpty();
                    }));
    assertThat(heardSoFar()).containsExactly("twice", "twice");
  }

  @Test
  void aListenerThatFailsHarmsNoOtherAndNoneSeesThePublishersRequest() throws Exception {
    listen(
        "news",
        text -> {
          throw new AssertionError("A listener's own fault");
        });
    listen("news", text -> heard.add(Web.hasRequestContext() ? "a request" : text));
    Context context = sender.testRequestContext(Request.builder("GET", "/").build());
    try (context) {
      broadcasts.publish("news", "one");
    }
    publish("news", "two");
    assertThat(heardSoFar()).containsExactly("one", "two");
  }

  @Test
  void anAppOnAnotherChannelIsNotHeard() throws Exception {
    listen("news", heard::add);
    try (var other = newApp("other-" + channel)) {
      other.runInContext(() -> broadcasts.publish("news", "foreign"));
    }
    assertThat(heardSoFar()).isEmpty();
  }

  @Test
  void anEventStreamGetsTheTextsAndEndsItsSubscription() throws Exception {
    try (TestResponse stream = new TestClient(receiver).stream("GET", "/news", request -> {})) {
      var lines =
          CompletableFuture.supplyAsync(
              () ->
                  new BufferedReader(new InputStreamReader(stream.body(), UTF_8))
                      .lines()
                      .filter(line -> line.startsWith("data"))
                      .limit(2)
                      .toList());
      while (gauge("broadcasts.listeners", 0) == 0) {
        Thread.sleep(20);
      }
      publish("news", "a\nevent: b");
      assertThat(lines.get()).containsExactly("data: a", "data: event: b");
    }
    while (gauge("broadcasts.listeners", 0) > 0) {
      publish("news", "to nobody");
      Thread.sleep(20);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "BROADCASTS_URL, amqp://x, must be memory://",
    "BROADCASTS_URL, postgres://x/y, of the app's own Database",
    "BROADCASTS_CHANNEL, a b, up to 60"
  })
  void aWrongSettingStopsTheStart(String key, String value, String message) {
    try (var app = new Dewar(BroadcastsTest.class)) {
      app.config().put(key, value);
      app.install(new Broadcasts());
      assertThatThrownBy(app::start).hasMessageContaining(message);
    }
  }
}
