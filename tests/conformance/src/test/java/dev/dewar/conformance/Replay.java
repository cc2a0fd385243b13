package dev.dewar.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.DynamicTest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Runs one recorded case, and compares each answer with Flask's. */
public final class Replay {
  private static final JsonMapper JSON = new JsonMapper();

  private final Transport transport;
  private final boolean underShop;
  private final Map<String, String> jar = new LinkedHashMap<>();
  private Transport.Reply last;

  private Replay(Transport transport, boolean underShop) {
    this.transport = transport;
    this.underShop = underShop;
  }

  public static List<DynamicTest> everyCase(String label, Transport transport, boolean underShop)
      throws IOException {
    try (var files = Files.list(Path.of("../conformance/cases"))) {
      var tests =
          files
              .sorted()
              .flatMap(
                  file ->
                      JSON.readTree(file)
                          .valueStream()
                          .map(
                              recorded ->
                                  DynamicTest.dynamicTest(
                                      label
                                          + " "
                                          + file.getFileName()
                                          + ": "
                                          + recorded.get("name").asString(),
                                      () -> new Replay(transport, underShop).run(recorded))))
              .toList();
      assertThat(tests).isNotEmpty();
      return tests;
    }
  }

  private void run(JsonNode recorded) throws Exception {
    if (!recorded.has("steps")) {
      routing(recorded);
      return;
    }
    for (JsonNode step : recorded.get("steps")) {
      var expect = (ObjectNode) step.get("expect").deepCopy();
      if (underShop && step.has("underShop")) {
        expect.setAll((ObjectNode) step.get("underShop"));
      }
      send(step.get("request"));
      compare(expect, step.get("request").get("target").asString());
    }
  }

  private void routing(JsonNode table) throws IOException {
    var questions = (ObjectNode) table.deepCopy();
    Stream.of("match", "build")
        .flatMap(kind -> questions.get(kind).valueStream())
        .forEach(question -> ((ObjectNode) question).remove("expect"));
    var reply =
        transport.send(
            "POST",
            "/probe/routing",
            Map.of("Host", "example.test", "Content-Type", "application/json"),
            JSON.writeValueAsBytes(questions),
            false);
    assertThat(reply.status()).isEqualTo(200);
    JsonNode answers = JSON.readTree(reply.text());
    for (String kind : List.of("match", "build")) {
      for (int i = 0; i < table.get(kind).size(); i++) {
        assertThat((Object) answers.get(kind).get(i))
            .as("%s", table.get(kind).get(i))
            .isEqualTo(table.get(kind).get(i).get("expect"));
      }
    }
  }

  private void send(JsonNode request) throws IOException {
    var headers = new LinkedHashMap<>(Map.of("Host", "example.test"));
    if (!jar.isEmpty()) {
      headers.put("Cookie", String.join("; ", jar.values()));
    }
    request
        .path("headers")
        .forEachEntry(
            (name, value) ->
                headers.put(
                    name,
                    Pattern.compile("\\$\\{(.+?)}")
                        .matcher(value.asString())
                        .replaceAll(header -> last.header(header.group(1)))));
    byte[] body =
        request.has("body")
            ? request.get("body").asString().repeat(request.path("repeat").asInt(1)).getBytes(UTF_8)
            : request.has("bodyBase64")
                ? Base64.getDecoder().decode(request.get("bodyBase64").asString())
                : null;
    last =
        transport.send(
            request.get("method").asString(),
            request.get("target").asString(),
            headers,
            body,
            request.path("chunked").asBoolean(false));
  }

  private void compare(JsonNode expect, String target) throws Exception {
    List<Integer> statuses =
        (expect.has("statusIn")
                ? expect.get("statusIn").valueStream()
                : Stream.of(expect.get("status")))
            .map(JsonNode::asInt)
            .toList();
    assertThat(last.status()).as(target).isIn(statuses);
    expect
        .path("headers")
        .forEachEntry(
            (name, value) ->
                assertThat(normal(name, last.header(name)))
                    .as("%s: %s", target, name)
                    .isEqualTo(value.isNull() ? null : value.asString()));
    Object cookies = keepCookies();
    if (expect.has("cookies")) {
      assertThat(cookies).as(target).isEqualTo(expect.get("cookies"));
    }
    if (expect.has("text")) {
      assertThat(last.text()).as(target).isEqualTo(expect.get("text").asString());
    }
    if (expect.has("json")) {
      assertThat((Object) JSON.readTree(last.text())).as(target).isEqualTo(expect.get("json"));
    }
    expect
        .path("lacks")
        .forEach(
            unwanted -> assertThat(last.text()).as(target).doesNotContain(unwanted.asString()));
  }

  private static String normal(String name, String value) {
    return value == null
        ? null
        : switch (name) {
          case "allow", "vary" ->
              Stream.of(value.split(",")).map(String::strip).sorted().collect(joining(", "));
          case "content-type" -> value.toLowerCase(Locale.ROOT).replace(" ", "");
          default -> value;
        };
  }

  private JsonNode keepCookies() throws Exception {
    ObjectNode cookies = JSON.createObjectNode();
    for (String header : last.headers().getOrDefault("set-cookie", List.of())) {
      List<String[]> parts =
          Stream.of(header.split(";")).map(part -> part.strip().split("=", 2)).toList();
      String name = parts.get(0)[0];
      String value = parts.get(0)[1];
      ObjectNode cookie =
          cookies
              .putObject(name)
              .set(
                  "value",
                  name.equals("session") && !value.isEmpty()
                      ? readSession(value)
                      : JSON.stringNode(value));
      ObjectNode attributes = cookie.putObject("attributes");
      parts.stream()
          .skip(1)
          .forEach(
              pair ->
                  attributes.put(
                      pair[0].toLowerCase(Locale.ROOT),
                      pair[0].equalsIgnoreCase("expires")
                          ? "set"
                          : pair.length > 1 ? pair[1] : ""));
      jar.compute(
          name,
          (key, old) ->
              attributes.path("max-age").asString("").equals("0") ? null : name + "=" + value);
    }
    return cookies;
  }

  /** Reads the cookie as Flask does, with none of Dewar's code. */
  private static JsonNode readSession(String value) throws Exception {
    String signed = value.substring(0, value.lastIndexOf('.'));
    byte[] key = hmac("conformance-key-not-for-production".getBytes(UTF_8), "cookie-session");
    assertThat(Base64.getUrlDecoder().decode(value.substring(signed.length() + 1)))
        .isEqualTo(hmac(key, signed));
    var payload =
        new ByteArrayInputStream(
            Base64.getUrlDecoder()
                .decode(signed.substring(signed.startsWith(".") ? 1 : 0, signed.lastIndexOf('.'))));
    return JSON.readTree(signed.startsWith(".") ? new InflaterInputStream(payload) : payload);
  }

  private static byte[] hmac(byte[] key, String text) throws GeneralSecurityException {
    var mac = Mac.getInstance("HmacSHA1");
    mac.init(new SecretKeySpec(key, "HmacSHA1"));
    return mac.doFinal(text.getBytes(UTF_8));
  }
}
