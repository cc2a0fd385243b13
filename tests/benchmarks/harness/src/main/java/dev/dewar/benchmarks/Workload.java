package dev.dewar.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.benchmarks.shared.Row;
import dev.dewar.toolkit.http.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One kind of request, and its right answer. */
enum Workload {
  TEXT("Plain text", 0),
  ECHO("JSON round trip", 0),
  PAGE("Page of 100 rows", 0),
  ROW("One row, by JDBC", 0),
  ENTITY("One row, by Hibernate", 0),
  QUERIES("Page of 20 queries", 0),
  FORM("Logged-in form post", 0),
  BESIDE_SLOW("Plain text, beside slow views", 0),
  JSON("JSON out", 0),
  SESSION("Blueprints, hooks, session", 0),
  STATIC("10 KB static file", 0),
  UPLOAD("50 MB upload", 0),
  ROUTES("1,000 routes", 1000),
  FEW_ROUTES("10 routes", 10),
  MANY_ROUTES("10,000 routes", 10_000),
  UNTRANSLATED("50 texts", 0),
  TRANSLATED("50 translated texts", 0);

  private static final int FILE_SIZE = 50_000_000;
  private static final String BOUNDARY = "----FormBoundary7MA4YWxkTrZu0gW";
  private static final String ORDER =
      """
      {"id":4711,"customer":"Ada Lovelace","paid":true,"lines":[\
      {"article":"Flask","quantity":2,"price":19.5},\
      {"article":"Stopper","quantity":10,"price":0.75},\
      {"article":"Funnel","quantity":1,"price":4.25}]}\
      """;

  final String title;

  /** How many routes with a variable its server has. */
  final int routes;

  Workload(String title, int routes) {
    this.title = title;
    this.routes = routes;
  }

  boolean runsOn(Peer peer) {
    return switch (this) {
      // For ENTITY the peers keep JDBC, so their figure is that of ROW.
      case FEW_ROUTES, MANY_ROUTES, ENTITY -> peer == Peer.DEWAR;
      case TEXT -> true;
      case ECHO, PAGE -> peer != Peer.STOCK;
      case ROW, QUERIES, FORM, BESIDE_SLOW ->
          Set.of(Peer.DEWAR, Peer.HELIDON, Peer.VERTX, Peer.JAVALIN).contains(peer);
      case JSON -> peer != Peer.HELIDON && peer != Peer.VERTX;
      // These have apps of their own, in the part "languages".
      case UNTRANSLATED, TRANSLATED -> false;
      default -> JSON.runsOn(peer) && peer != Peer.STOCK;
    };
  }

  int connections() {
    return this == UPLOAD ? 1 : 64;
  }

  /** Of many routes it asks for all, in a shuffled order. */
  List<String> paths() {
    return switch (this) {
      case SESSION -> List.of("/shop/orders/42");
      case ROW -> List.of("/row/42");
      case ENTITY -> List.of("/entity/42");
      case BESIDE_SLOW -> TEXT.paths();
      case STATIC -> List.of("/static/site.css");
      case ROUTES, FEW_ROUTES, MANY_ROUTES ->
          IntStream.range(0, routes).mapToObj(i -> "/r" + i * 7919 % routes + "/items/42").toList();
      default -> List.of("/" + name().toLowerCase(Locale.ROOT));
    };
  }

  String method() {
    return this == ECHO || this == UPLOAD || this == FORM ? "POST" : "GET";
  }

  Map<String, String> headers() {
    return switch (this) {
      case ECHO -> Map.of("Content-Type", "application/json");
      case FORM -> Map.of("Content-Type", "application/x-www-form-urlencoded");
      case UPLOAD -> Map.of("Content-Type", "multipart/form-data; boundary=" + BOUNDARY);
      case UNTRANSLATED, TRANSLATED -> Map.of("Accept-Language", "de-DE,de;q=0.9,en;q=0.8");
      default -> Map.of();
    };
  }

  byte[] body() {
    if (this != UPLOAD) {
      return (this == ECHO ? ORDER : "").getBytes(UTF_8);
    }
    var file = new byte[FILE_SIZE];
    new Random(1).nextBytes(file);
    var form = new ByteArrayOutputStream();
    form.writeBytes(
        ("--"
                + BOUNDARY
                + "\r\n"
                + "Content-Disposition: form-data; name=\"file\"; filename=\"a.bin\"\r\n"
                + "Content-Type: application/octet-stream\r\n\r\n")
            .getBytes(UTF_8));
    form.writeBytes(file);
    form.writeBytes(("\r\n--" + BOUNDARY + "--\r\n").getBytes(UTF_8));
    return form.toByteArray();
  }

  boolean isRight(HttpResponse<String> answer) throws IOException {
    String body = answer.body();
    return answer.statusCode() == (this == FORM ? 303 : 200)
        && switch (this) {
          case TEXT, BESIDE_SLOW -> body.equals("Hello, World!");
          case JSON -> sameJson(body, "{\"message\":\"Hello, World!\"}");
          case ECHO -> sameJson(body, ORDER);
          case PAGE -> body.contains(table(100));
          case QUERIES -> body.contains(table(20));
          case ROW, ENTITY ->
              sameJson(body, "{\"id\":42,\"name\":\"Row 42\",\"note\":\"Fish & <chips> no. 42\"}");
          case FORM -> answer.headers().allValues("Location").equals(List.of("/page"));
          case SESSION ->
              body.equals("Order 42 of ada")
                  && answer.headers().allValues("X-Section").equals(List.of("orders"));
          case STATIC ->
              body.equals(
                  Files.readString(
                      Path.of("tests/benchmarks/shared/src/main/resources/static/site.css")));
          case UNTRANSLATED, TRANSLATED -> body.equals(Languages.rightPage());
          case UPLOAD -> body.equals(Integer.toString(FILE_SIZE));
          case ROUTES, FEW_ROUTES, MANY_ROUTES ->
              answer.uri().getPath().replaceFirst("/r(\\d+)/items", "Item $1").equals(body);
        };
  }

  private static String table(int rows) {
    return Row.ALL.stream()
        .limit(rows)
        .map(
            row ->
                "<tr><td>%1$d</td><td>Row %1$d</td><td>Fish &amp; &lt;chips&gt; no. %1$d</td></tr>"
                    .formatted(row.id()))
        .collect(Collectors.joining());
  }

  private static boolean sameJson(String a, String b) {
    return Json.standard().mapper().readTree(a).equals(Json.standard().mapper().readTree(b));
  }
}
