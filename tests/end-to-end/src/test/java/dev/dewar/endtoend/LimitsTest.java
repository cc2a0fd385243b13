package dev.dewar.endtoend;

import static dev.dewar.endtoend.Wire.head;
import static dev.dewar.endtoend.Wire.post;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.toolkit.internal.resources.Closing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each default limit at its value, just over and far over, with a heap of 128 MB. */
@Timeout(120)
class LimitsTest {
  private static final int BODY = 16 << 20;
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final String MULTIPART = "multipart/form-data; boundary=b";
  private static final String JSON = "application/json";
  private static final String PART = "--b\r\nContent-Disposition: form-data; name=a";

  @TempDir static Path folder;
  private static AppProcess app;

  /** A request of a size, as pieces that need not fit into memory together. */
  private record Case(
      String name,
      int limit,
      int far,
      int status,
      String cause,
      IntFunction<Stream<String>> request) {
    @Override
    public String toString() {
      return name;
    }
  }

  @BeforeAll
  static void start() throws Exception {
    app = AppProcess.onClassPath(folder, Stressed.class, "-Xmx128m", "-XX:+ExitOnOutOfMemoryError");
  }

  @AfterAll
  static void stop() throws IOException {
    app.close();
    assertThat(app.output()).doesNotContain("ERROR", "OutOfMemory");
  }

  private static Stream<String> repeat(String text, int times) {
    return Stream.concat(
        Stream.generate(() -> text.repeat(1024)).limit(times / 1024),
        Stream.of(text.repeat(times % 1024)));
  }

  private static Stream<String> between(String start, Stream<String> middle, String end) {
    return Stream.concat(Stream.of(start), Stream.concat(middle, Stream.of(end)));
  }

  private static Stream<String> chunked(
      String path, String type, String start, Stream<String> middle, String end) {
    return between(
        head("POST " + path, "Content-Type: " + type, "Transfer-Encoding: chunked"),
        between(start, middle, end)
            .filter(piece -> !piece.isEmpty())
            .map(piece -> Integer.toHexString(piece.length()) + "\r\n" + piece + "\r\n"),
        "0\r\n\r\n");
  }

  private static Case body(String path, String type, String start, String end) {
    return new Case(
        "body of " + path + " " + start,
        BODY,
        1 << 30,
        413,
        "MAX_CONTENT_LENGTH",
        size -> chunked(path, type, start, repeat("x", size - start.length() - end.length()), end));
  }

  /** An array of items, padded to the exact number of tokens. */
  private static Case tokens(String item, int each) {
    return new Case(
        "JSON of " + item,
        1_000_000,
        100_000_000,
        413,
        "MAX_JSON_TOKENS",
        count ->
            chunked(
                "/json",
                JSON,
                "[",
                repeat(item + ",", (count - 3) / each),
                "0,".repeat((count - 3) % each) + "0]"));
  }

  private static List<Case> cases() {
    String parameters =
        IntStream.range(0, 1200).mapToObj(n -> ";" + n + "=1").collect(Collectors.joining());
    String emptyHead = head("GET /", "X: ");
    return List.of(
        new Case(
            "declared body",
            BODY,
            1 << 30,
            413,
            "MAX_CONTENT_LENGTH",
            size -> between(head("POST /data", "Content-Length: " + size), repeat("x", size), "")),
        body("/data", "a/b", "", ""),
        body("/text", "text/plain", "\u00e2\u0082\u00ac", ""),
        body("/json", JSON, "\"", "\""),
        body("/form", MULTIPART, PART + "; filename=a\r\n\r\n", "\r\n--b--"),
        new Case(
            "form text",
            500_000,
            1 << 30,
            413,
            "MAX_FORM_MEMORY_SIZE",
            size -> chunked("/form", FORM, "a=", repeat("x", size - 2), "")),
        new Case(
            "multipart text",
            500_000,
            1 << 30,
            413,
            "MAX_FORM_MEMORY_SIZE",
            size -> chunked("/form", MULTIPART, PART + "\r\n\r\n", repeat("x", size), "\r\n--b--")),
        new Case(
            "fields",
            1000,
            200_000,
            413,
            "MAX_FORM_PARTS",
            count -> Stream.of(post("/form", FORM, "a&".repeat(count)))),
        new Case(
            "files with long headers",
            1000,
            100_000,
            413,
            "MAX_FORM_PARTS",
            count ->
                chunked(
                    "/form",
                    MULTIPART,
                    "",
                    repeat(
                        PART + "; filename=a\r\nContent-Type: a/b" + parameters + "\r\n\r\n\r\n",
                        count),
                    "--b--")),
        new Case(
            "part headers",
            8192,
            1 << 30,
            413,
            "MAX_PART_HEADER_SIZE",
            size ->
                chunked(
                    "/form",
                    MULTIPART,
                    PART,
                    repeat("x", size - PART.length() + 2),
                    "\r\n\r\n\r\n--b--")),
        new Case(
            "JSON depth",
            500,
            5_000_000,
            400,
            "MAX_JSON_DEPTH",
            depth -> chunked("/json", JSON, "", repeat("[", depth), "]".repeat(depth))),
        tokens("{}", 2),
        tokens("\"a\"", 1),
        tokens("{\"a\":{\"a\":{\"a\":\"a\"}}}", 10),
        new Case(
            "header lines",
            200,
            5000,
            431,
            "header lines",
            count ->
                Stream.of(
                    head("GET /", Collections.nCopies(count - 1, "X:1").toArray(String[]::new)))),
        new Case(
            "header size",
            32 * 1024,
            1 << 30,
            431,
            "MAX_HEADER_SIZE",
            size ->
                between(
                    emptyHead.strip() + " ", repeat("x", size - emptyHead.length()), "\r\n\r\n")));
  }

  private static Wire.Answer ask(Stream<String> request) throws IOException {
    try (var wire = new Wire(app.port)) {
      return wire.ask(request);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void holds(Case limit) throws IOException {
    Wire.Answer at = ask(limit.request.apply(limit.limit));
    assertThat(at.status()).as(at.body()).isEqualTo(200);
    for (int size : List.of(limit.limit + 1, limit.far)) {
      Wire.Answer over = ask(limit.request.apply(size));
      assertThat(over.status()).as("%d: %s", size, over.body()).isEqualTo(limit.status);
      assertThat(over.body()).contains(limit.cause);
    }
  }

  @ParameterizedTest
  @CsvSource({"65536, 0x81", "65537, 0x88", "1073741824, 0x88"})
  void aWebSocketMessageOverItsSizeClosesTheSocket(int size, int frame) throws IOException {
    try (var wire = new Wire(app.port)) {
      wire.send(
              head(
                  "GET /socket",
                  "Upgrade: websocket",
                  "Connection: Upgrade",
                  "Sec-WebSocket-Version: 13",
                  "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA=="))
          .readHead();
      byte[] start =
          ByteBuffer.allocate(14).put((byte) 0x81).put((byte) 0xff).putLong(size).array();
      wire.send(new String(start, ISO_8859_1) + "x".repeat(Math.min(size, 140_000)));

      assertThat(wire.read(1)).containsExactly(frame);
    }
  }

  @Test
  void requestsBeyondTheThreadsAndTheQueueAreRefusedAndTheRestAnswered() throws Exception {
    var wires = new ArrayList<Wire>();
    try {
      for (int i = 0; i < 3000; i++) {
        wires.add(new Wire(app.port).send(head("GET /wait")));
      }
      while (wires.stream().filter(Wire::hasAnswer).count() < 1800) {
        Thread.sleep(50);
      }
      Files.createFile(folder.resolve("go"));
      var statuses = new ArrayList<Integer>();
      for (Wire wire : wires) {
        statuses.add(wire.read().status());
      }

      assertThat(statuses)
          .containsOnly(200, 503)
          .filteredOn(status -> status == 200)
          .hasSize(200 + 1000);
    } finally {
      wires.forEach(Closing::closeOrLog);
    }
  }
}
