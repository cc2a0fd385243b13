package dev.dewar.toolbar;

import static dev.dewar.database.Database.db;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.Web;
import dev.dewar.database.Database;
import dev.dewar.i18n.I18n;
import dev.dewar.jobs.Job;
import dev.dewar.jobs.Jobs;
import dev.dewar.mail.MailMessage;
import dev.dewar.mail.Mailer;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.RequestBuilder;
import dev.dewar.toolkit.http.Response;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60)
class ToolbarTest {
  record Note(String text, String token) {}

  @Entity(name = "Author")
  static class Author {
    @Id public long id;
  }

  private static final String PAGE = "<html><body>é</body></html>";

  @AutoClose private final Dewar app = new Dewar(ToolbarTest.class);
  private final TestClient client = new TestClient(app);

  @BeforeEach
  void setUp() {
    app.config()
        .put("DEBUG", true)
        .put("TESTING", true)
        .put("PROPAGATE_EXCEPTIONS", false)
        .put("SECRET_KEY", "k".repeat(40));
    app.install(new Toolbar());
    app.get("/", request -> PAGE);
  }

  private String detailsOf(TestResponse answer) {
    TestResponse page = client.get(answer.header("X-Toolbar"));
    assertThat(page.status()).as(page.text()).isEqualTo(200);
    return page.text();
  }

  private void addAuthors() {
    app.install(new Database(Author.class));
    app.get(
        "/authors/<int:count>",
        request -> {
          for (long id = 0; id < request.viewArg("count", Long.class); id++) {
            db().session().find(Author.class, 1000 + id);
          }
          return PAGE;
        });
  }

  @Test
  void aRepeatedQueryIsPointedOutWithItsLine() throws IOException {
    addAuthors();
    List<String> source =
        Files.readAllLines(Path.of("src/test/java/dev/dewar/toolbar/ToolbarTest.java"));
    int line = 1 + source.stream().map(text -> text.contains("1000 + id")).toList().indexOf(true);
    TestResponse planted = client.get("/authors/3");
    assertThat(planted.queries()).hasSize(3).allMatch(sql -> sql.startsWith("select"));
    assertThat(planted.text())
        .contains("3 SQL", "N+1")
        .startsWith("<html><body>é<link")
        .endsWith("</body></html>");
    assertThat(detailsOf(planted))
        .contains(
            "This query ran 3 times, from ToolbarTest.java:" + line + ".",
            "1002",
            "/authors/&lt;int:count&gt;");
    assertThat(client.get("/authors/2").text()).contains("2 SQL").doesNotContain("N+1");
  }

  @Test
  void whatIsKeptIsBounded() {
    addAuthors();
    TestResponse heavy = client.get("/authors/3000");
    assertThat(detailsOf(heavy))
        .contains("ran 3000 times", "not shown: 25")
        .hasSizeLessThan(400_000);
    IntStream.range(0, 50).forEach(i -> client.get("/"));
    assertThat(client.get(heavy.header("X-Toolbar")).text()).contains("no longer kept");
    assertThat(client.get("/_toolbar/").text().split("<li>", -1)).hasSize(51);
  }

  @ParameterizedTest
  @CsvSource({"DEBUG, false", "TOOLBAR_ENABLED, false"})
  void outsideDebugModeItIsAbsent(String key, boolean value) {
    addAuthors();
    app.config().put(key, value);
    TestResponse answer = client.get("/authors/3");
    assertThat(answer.text()).isEqualTo(PAGE);
    assertThat(answer.header("X-Toolbar")).isNull();
    assertThat(answer.queries()).hasSize(3);
    assertThat(client.get("/_toolbar/").status()).isEqualTo(404);
    assertThat(app.signals().activityStarted().hasReceivers()).isFalse();
  }

  static Stream<Consumer<RequestBuilder>> strangers() {
    return Stream.of(
        request -> request.remoteAddr("192.0.2.1"),
        request -> request.header("X-Forwarded-For", "127.0.0.1"),
        request -> request.host("rebound.test"));
  }

  @ParameterizedTest
  @MethodSource("strangers")
  void anotherMachineSeesNothing(Consumer<RequestBuilder> stranger) {
    assertThat(client.get("/", stranger).text()).isEqualTo(PAGE);
    assertThat(client.get("/_toolbar/", stranger).status()).isEqualTo(404);
    assertThat(client.get("/_toolbar/").text()).contains("no request since");
  }

  @Test
  void allThatAJsonRequestDidIsShownAsTextWithNoSecret() {
    app.install(new Database());
    app.install(new Mailer());
    app.templateLoader(Map.of("mail.txt", "Dear {{ name }}")::get);
    Job<Note> job = app.install(new Jobs()).define("greet", Note.class, note -> {});
    app.beforeRequest(request -> null);
    app.post(
        "/api",
        request -> {
          job.enqueue(new Note("<script>a\0", "tok-12345"));
          Mailer.send(
              new MailMessage("Welcome")
                  .to("a@b.test")
                  .text(Web.renderTemplate("mail.txt", Map.of("name", "Ada"))));
          app.logger().info("Logged in with {}", request.form().get("password"));
          return Map.of("html", PAGE);
        });
    TestResponse answer =
        client.post("/api", request -> request.form("password", "hunter2hunter2"));
    assertThat(answer.json()).isEqualTo(Map.of("html", PAGE));
    assertThat(answer.header("Server-Timing")).matches("app;dur=[\\d.]+, sql;.*");
    assertThat(detailsOf(answer))
        .contains(
            "Before, ToolbarTest.java",
            "greet",
            "&lt;script&gt;",
            "mail.txt",
            "Welcome",
            "Dear Ada",
            "Logged in with")
        .doesNotContain("<script>", "hunter2", "tok-12345");
  }

  @Test
  void aFailureAndABadBodyAreRecorded() {
    app.post("/json", request -> request.json());
    app.get("/broken", request -> Integer.valueOf("planted"));
    assertThat(
            detailsOf(
                client.post(
                    "/json",
                    request -> request.header("Content-Type", "application/json").body("{"))))
        .contains("<dd>400</dd>");
    assertThat(detailsOf(client.get("/broken"))).contains("<dd>500</dd>", "NumberFormatException");
  }

  static Stream<Supplier<Response>> leftAlone() {
    byte[] page = PAGE.getBytes(UTF_8);
    return Stream.of(
        () -> Response.bytes(page, "application/vnd.ms-excel"),
        () -> Response.html(PAGE).header("Content-Encoding", "gzip"),
        () -> Response.html(PAGE).download("a.html"),
        () -> Response.stream("text/html", out -> out.write(page)));
  }

  @ParameterizedTest
  @MethodSource("leftAlone")
  void onlyAPlainPageGetsTheBar(Supplier<Response> answer) {
    app.get("/other", request -> answer.get());
    assertThat(client.get("/other").text()).isEqualTo(PAGE);
    assertThat(client.get("/", request -> request.header("HX-Request", "true")).text())
        .isEqualTo(PAGE);
  }

  @Test
  void theBarComesWithNoBodyTagUnderAPrefixAndWithGzip() throws IOException {
    app.config().put("APPLICATION_ROOT", "/shop").put("GZIP", true);
    app.get("/bare", request -> "home page ".repeat(200));
    byte[] packed =
        client
            .get(
                "/shop/bare",
                request ->
                    request.header("Sec-Fetch-Dest", "document").header("Accept-Encoding", "gzip"))
            .data();
    assertThat(
            new String(new GZIPInputStream(new ByteArrayInputStream(packed)).readAllBytes(), UTF_8))
        .contains("http://localhost/shop/_toolbar/static/bar.js");
    assertThat(client.get("/shop/_toolbar/static/bar.js").status()).isEqualTo(200);
    assertThat(detailsOf(client.get("/shop/"))).contains("href=\"/shop/_toolbar/");
  }

  @Test
  void aStrictPolicyGainsOnlyTheToolbarsFolder() {
    app.afterRequest(
        (request, response) ->
            response.header(
                "Content-Security-Policy",
                "default-src 'none'; script-src 'nonce-abc' 'strict-dynamic'"));
    TestResponse page = client.get("/");
    assertThat(page.text()).contains("nonce=\"abc\"");
    assertThat(page.header("Content-Security-Policy"))
        .startsWith("default-src 'none';")
        .contains("style-src http://localhost/_toolbar/", "connect-src http://localhost/_toolbar/");
  }

  @Test
  void theRevisionChangesWithASavedFile(@TempDir Path folder) throws IOException {
    app.staticFolder(Folder.of(folder));
    String before = client.get("/_toolbar/news").text();
    assertThat(client.get("/_toolbar/news").text()).isEqualTo(before);
    Files.writeString(folder.resolve("a.css"), "a{}");
    assertThat(client.get("/_toolbar/news").text()).isNotEqualTo(before);
  }

  @Test
  void itsPagesSpeakTheVisitorsLanguageAndPassTheAppsHooks() {
    app.config().put("LANGUAGES", "de");
    app.install(new I18n());
    app.beforeRequest(
        request -> {
          throw new Forbidden();
        });
    assertThat(client.get("/_toolbar/", request -> request.header("Accept-Language", "de")).text())
        .contains("lang=\"de\"", "Anfragen");
  }
}
