package dev.dewar.behaviour.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Activity;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.TransactionOutcome;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Request ids, the log's formats, activities, and code that waits for a transaction. */
class WatchingTest {
  @AutoClose private final Dewar app = new Dewar(WatchingTest.class);
  private final TestClient client = new TestClient(app);
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();
  private final PrintStream console = System.err;

  @BeforeEach
  void capture() {
    System.setErr(new PrintStream(log, true, UTF_8));
  }

  @AfterEach
  void restore() {
    System.setErr(console);
    try (var plain = new Dewar(WatchingTest.class)) {
      plain.config().put("LOG_FORMAT", "text");
      plain.start();
    }
  }

  @Test
  void theIdIsInTheAnswerAndInEachLineOfItsRequest() {
    app.config().put("REQUEST_ID", true).put("ACCESS_LOG", true);
    app.teardownRequest(error -> app.logger().info("teardown"));
    app.get(
        "/",
        request -> {
          app.logger().info("view");
          Runnable task = () -> app.logger().info("task");
          CompletableFuture.runAsync(Context.current().wrap(task)).join();
          return Stream.of("a").peek(text -> app.logger().info("stream"));
        });
    app.get("/broken", request -> Integer.valueOf("x"));
    for (String path : List.of("/", "/broken", "/nowhere")) {
      log.reset();
      String id = client.get(path).header("X-Request-Id");
      assertThat(id).hasSize(16);
      assertThat(log.toString(UTF_8).lines().filter(line -> !line.startsWith(" ")))
          .hasSizeGreaterThan(path.equals("/") ? 4 : 1)
          .allMatch(line -> line.contains("[request_id=" + id + "]"));
    }
    log.reset();
    app.logger().info("later");
    assertThat(log.toString(UTF_8)).doesNotContain("request_id");
  }

  @Test
  void onlyAHarmlessIdIsTakenOver() {
    app.config().put("REQUEST_ID", true);
    Function<String, String> answered =
        id -> client.get("/", request -> request.header("X-Request-Id", id)).header("X-Request-Id");
    assertThat(answered.apply("proxy-7")).isEqualTo("proxy-7");
    assertThat(Stream.of("a] ERROR b", "x".repeat(65), "").map(answered))
        .allMatch(id -> id.matches("\\p{XDigit}{16}"));
  }

  @Test
  void aJsonEntryIsOneLineWhateverItHolds() {
    app.config().put("REQUEST_ID", true).put("LOG_FORMAT", "json");
    String text = "a\"\\\n{\"level\":\"ERROR\"}\0é😀";
    app.get(
        "/",
        request -> {
          app.logger().warn(text, new IOException("cause"));
          return "";
        });
    String id = client.get("/").header("X-Request-Id");
    assertThat(log.toString(UTF_8)).hasLineCount(1);
    Map<?, ?> entry = Json.standard().mapper().readValue(log.toByteArray(), Map.class);
    assertThat(Stream.of("level", "message", "request_id").map(name -> "" + entry.get(name)))
        .containsExactly("WARN", text, id);
    assertThat("" + entry.get("error")).contains("IOException: cause");
  }

  @Test
  void anUnknownFormatStopsTheStart() {
    app.config().put("LOG_FORMAT", "xml");
    assertThatThrownBy(app::start).hasMessageContaining("text or json");
  }

  @Test
  void activitiesNestAndAWatchersFaultChangesNoResult() {
    var seen = new ArrayList<String>();
    app.signals()
        .activityStarted()
        .connect(
            activity -> {
              seen.add(activity.kind());
              activity.onEnd(
                  error ->
                      seen.add("/" + activity.kind() + " " + activity.details().get("status")));
              activity.onEnd(error -> seen.add("" + Integer.valueOf("x")));
            });
    app.get("/", request -> new Activity("own", "a").run(app, () -> "result"));
    TestResponse answer = client.get("/");
    assertThat(answer.text()).isEqualTo("result");
    assertThat(answer.header("X-Request-Id")).isNull();
    assertThat(seen).containsExactly("request", "own", "/own null", "/request 200");
  }

  @ParameterizedTest
  @EnumSource(TransactionOutcome.class)
  void codeWaitsForTheOutcome(TransactionOutcome outcome) throws Exception {
    var ran = new ArrayList<Object>();
    app.runInContext(
        () -> {
          Context context = Context.current();
          context.afterCommit(() -> ran.add("at once"));
          Consumer<TransactionOutcome> end = context.noteTransaction();
          context.afterCommit(() -> ran.add(Integer.valueOf("fails")));
          context.afterTransaction(ran::add);
          context.afterCommit(() -> ran.add("committed"));
          assertThat(ran).hasSize(1);
          end.accept(outcome);
        });
    assertThat(ran)
        .isEqualTo(
            outcome == TransactionOutcome.COMMITTED
                ? List.of("at once", outcome, "committed")
                : List.of("at once", outcome));
  }
}
