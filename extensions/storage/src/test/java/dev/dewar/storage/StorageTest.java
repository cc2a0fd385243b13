package dev.dewar.storage;

import static dev.dewar.database.Database.db;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.dewar.Context;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Web;
import dev.dewar.database.Database;
import dev.dewar.forms.Forms;
import dev.dewar.forms.Upload;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Conflict;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.RequestBuilder;
import jakarta.validation.constraints.NotNull;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds in a folder and on S3 alike. */
@ParameterizedClass(name = "{index}")
@MethodSource("places")
@Timeout(120)
class StorageTest {
  record Photo(@NotNull @Upload(extensions = "png") FileStorage file) {}

  private static final Duration HOUR = Duration.ofHours(1);

  @Parameter String url;
  @TempDir Path folder;
  @AutoClose private final Dewar app = new Dewar(StorageTest.class);
  private final Storage storage = app.install(new Storage());
  private final TestClient client = new TestClient(app);

  static Stream<String> places() {
    return Stream.of("files", System.getenv("TEST_S3_URL")).filter(Objects::nonNull);
  }

  @BeforeEach
  void setUp() {
    app.config()
        .put("TESTING", true)
        .put("INSTANCE_PATH", folder.toString())
        .put("STORAGE_URL", url.replace("?", "/" + UUID.randomUUID() + "?"))
        .put("BASE_URL", "http://localhost")
        .put("CSRF_ENABLED", false)
        .put("SECRET_KEY", "x".repeat(40));
    app.get("/file", request -> storage.send(request.args().require("key"), "Übung 1.bin"));
  }

  private <T> T in(Callable<T> code) throws Exception {
    Context context = app.appContext();
    try (context) {
      return code.call();
    }
  }

  private static InputStream of(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private void add(String key, String text) throws Exception {
    app.runInContext(() -> storage.add(key, of(text)));
  }

  private String read(String key) throws Exception {
    try (InputStream content = in(() -> storage.open(key))) {
      return new String(content.readAllBytes(), UTF_8);
    }
  }

  private List<String> list(String start, String after, int limit) throws Exception {
    return in(() -> storage.list(start, after, limit)).stream().map(StoredFile::key).toList();
  }

  /** Returns the status, the type, the disposition and the body. */
  private List<String> follow(String link) throws Exception {
    if (link.startsWith("http://localhost/")) {
      TestResponse answer = client.get(link);
      return Arrays.asList(
          "" + answer.status(),
          answer.header("Content-Type"),
          answer.header("Content-Disposition"),
          answer.text());
    }
    var answer =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(URI.create(link)).build(),
                HttpResponse.BodyHandlers.ofString());
    return List.of(
        "" + answer.statusCode(),
        answer.headers().firstValue("Content-Type").orElse(""),
        answer.headers().firstValue("Content-Disposition").orElse(""),
        answer.body());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.txt",
        "a/b/c d.txt",
        "10:30+x.txt",
        "home%2Bprofile.txt",
        "a?b#c&d=e;.txt",
        ".hidden/~'(1)*.txt"
      })
  void aFileIsStoredFoundLinkedAndDeleted(String key) throws Exception {
    add(key, "café");
    assertThat(read(key)).isEqualTo("café");
    assertThat(in(() -> storage.find(key)).orElseThrow().size()).isEqualTo(5);
    assertThat(follow(in(() -> storage.signedUrl(key, HOUR))))
        .startsWith("200", "text/plain; charset=utf-8")
        .endsWith("café");
    assertThat(list(key.substring(0, key.lastIndexOf('/') + 1), "", 5)).containsExactly(key);
    for (int i = 0; i < 2; i++) {
      app.runInContext(() -> storage.delete(key));
    }
    assertThat(in(() -> storage.find(key))).isEmpty();
    assertThatThrownBy(() -> read(key)).isInstanceOf(NoSuchFileException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "../a",
        "a/../../b",
        "/a",
        "a//b",
        "a/",
        "a\\b",
        "a\0",
        "a\nb",
        "a.",
        "a ",
        ".part-1"
      })
  void whatCannotBeAKeyIsRefused(String key) {
    assertThatThrownBy(() -> add(key, "x")).hasMessageContaining("cannot be a key");
    assertThat(client.get("/file", request -> request.query("key", key)).status()).isEqualTo(404);
  }

  @Test
  void aKeyIsTakenOnlyByItsOwnFileAndReplacedOnlyIfThatIsAsked() throws Exception {
    add("a.css.map", "map");
    add("a.css", "");
    assertThatThrownBy(() -> add("a.css", "two")).isInstanceOf(FileAlreadyExistsException.class);
    assertThat(read("a.css")).isEmpty();
    app.runInContext(() -> storage.replace("a.css", of("three")));
    assertThat(read("a.css")).isEqualTo("three");
    assertThat(in(() -> storage.find("a"))).isEmpty();
  }

  @Test
  void aFolderIsNoFile() throws Exception {
    add("a/b", "x");
    assertThat(in(() -> storage.find("a"))).isEmpty();
    assertThat(client.get("/file?key=a").status()).isEqualTo(404);
    app.runInContext(() -> storage.delete("a"));
    assertThat(read("a/b")).isEqualTo("x");
  }

  @Test
  void ofWritersToOneKeyOneWins() throws Exception {
    List<Integer> winners =
        IntStream.range(0, 8)
            .parallel()
            .filter(writer -> catchThrowable(() -> add("a", "" + writer)) == null)
            .boxed()
            .toList();
    assertThat(winners).containsExactly(Integer.valueOf(read("a")));
  }

  @ParameterizedTest
  @ValueSource(ints = {16 << 20, (32 << 20) + 1})
  void aLargeStreamArrivesWhole(int size) throws Exception {
    byte[] bytes = new byte[size];
    new Random(1).nextBytes(bytes);
    app.runInContext(
        () -> storage.add("big", new SequenceInputStream(of(""), new ByteArrayInputStream(bytes))));
    assertThat(Arrays.mismatch(client.get("/file?key=big").data(), bytes)).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 17 << 20})
  void aStreamThatBreaksLeavesNothing(int size) throws Exception {
    var broken = new PipedInputStream();
    assertThatThrownBy(
            () ->
                app.runInContext(
                    () ->
                        storage.add(
                            "a",
                            new SequenceInputStream(
                                new ByteArrayInputStream(new byte[size]), broken))))
        .hasMessageContaining("not connected");
    assertThat(list("", "", 5)).isEmpty();
    try (Stream<Path> all = Files.walk(folder)) {
      assertThat(all.filter(Files::isRegularFile)).isEmpty();
    }
  }

  @Test
  void aListingComesInPages() throws Exception {
    for (String key : List.of("d/b", "d/a/1", "d/a/2", "d/c", "d/B", "dx")) {
      add(key, "x");
    }
    assertThat(list("d", "", 2)).containsExactly("d/B", "d/a/");
    assertThat(list("d/", "d/a/", 2)).containsExactly("d/b", "d/c");
    assertThat(list("d", "d/c", 2)).isEmpty();
    assertThat(list("none", "", 2)).isEmpty();
  }

  @Test
  void aFileIsSentWithRangesAndConditions() throws Exception {
    add("a.mp4", "0123456789");
    TestResponse whole = client.get("/file?key=a.mp4");
    assertThat(whole.header("Content-Disposition"))
        .startsWith("inline")
        .contains("UTF-8''%C3%9Cbung%201.bin");
    assertThat(client.head("/file?key=a.mp4").header("Content-Length")).isEqualTo("10");
    assertThat(
            client
                .get(
                    "/file?key=a.mp4",
                    request -> request.header("If-None-Match", whole.header("ETag")))
                .status())
        .isEqualTo(304);
    TestResponse part =
        client.get("/file?key=a.mp4", request -> request.header("Range", "bytes=-3"));
    assertThat(List.of(part.status(), part.header("Content-Range"), part.text()))
        .containsExactly(206, "bytes 7-9/10", "789");
    assertThat(
            client
                .get(
                    "/file?key=a.mp4",
                    request -> request.header("Range", "bytes=2-3").header("If-Range", "\"old\""))
                .text())
        .hasSize(10);
    assertThat(
            client.get("/file?key=a.mp4", request -> request.header("Range", "bytes=10-")).status())
        .isEqualTo(416);
  }

  @ParameterizedTest
  @CsvSource({
    "a.html, application/octet-stream",
    "a.svg, image/svg+xml",
    "png, application/octet-stream"
  })
  void whatCouldRunAsAPageIsADownload(String key, String type) throws Exception {
    add(key, "<script>");
    List<String> answer = follow(in(() -> storage.signedUrl(key, HOUR, "Übung.x")));
    assertThat(answer.get(1)).startsWith(type);
    assertThat(answer.get(2)).startsWith("attachment").contains("UTF-8''%C3%9Cbung.x");
  }

  @Test
  void aLinkEndsAndCannotBeAltered() throws Exception {
    add("a", "secret");
    String link = in(() -> storage.signedUrl("a", HOUR));
    String brief = in(() -> storage.signedUrl("a", Duration.ofSeconds(1)));
    assertThat(
            follow(
                link.replace("/_storage/", "/_storage/A").replace("Expires=3600", "Expires=3601")))
        .startsWith("403");
    Thread.sleep(2100);
    assertThat(follow(brief)).startsWith("403");
    assertThatThrownBy(() -> in(() -> storage.signedUrl("a", Duration.ofDays(8))))
        .hasMessageContaining("seven days");
  }

  @Test
  void aTemplatesLinkWorksUnderAPrefixAndAGuard() throws Exception {
    app.config()
        .put("STORAGE_URL", app.config().getString("STORAGE_URL").replace("?", "?links=app&"));
    app.decorate(
        view ->
            request ->
                Context.current().route().decorators().contains(Decorator.PUBLIC)
                    ? view.handle(request)
                    : new Forbidden().toResponse(request));
    app.get(
            "/page",
            request ->
                Web.renderTemplateString("{{ storage_url('a.txt', filename='b.txt') }}", Map.of()))
        .decorate(Decorator.PUBLIC);
    add("a.txt", "x");
    client.baseUrl("http://localhost/shop");
    String link = client.get("/page").text();
    assertThat(link).startsWith("http://localhost/shop/_storage/");
    assertThat(client.get(link).header("Content-Disposition")).contains("b.txt");
  }

  @Test
  void aFormsUploadStaysOnlyIfItsTransactionCommits() throws Exception {
    Database db = app.install(new Database());
    app.install(new Forms());
    app.post(
            "/photos",
            request -> {
              String key =
                  storage.save(
                      Forms.form(Photo.class).validateOnSubmit().orElseThrow().file(), "photos");
              if (request.args().containsKey("fail")) {
                throw new Conflict();
              }
              return key;
            })
        .decorate(db.transactional());
    Consumer<RequestBuilder> upload =
        request -> request.file("file", "..\\My Cäpture.PNG", "text/html", new byte[] {1});
    assertThat(client.post("/photos?fail", upload).status()).isEqualTo(409);
    String key = client.post("/photos", upload).text();
    assertThat(key).matches("photos/\\w{24}-My_Capture\\.png");
    assertThat(list("photos", "", 5)).containsExactly(key);
    assertThat(client.get("/file?key=" + key).mimetype()).isEqualTo("image/png");
  }

  @Test
  void aDeletionWaitsForTheCommit() throws Exception {
    app.install(new Database());
    add("old", "x");
    Database.Work<Exception> failing =
        () -> {
          storage.delete("old");
          storage.add("new", of("y"));
          storage.replace("old", of("z"));
        };
    assertThatThrownBy(() -> app.runInContext(() -> db().transaction(failing)))
        .hasMessageContaining("cannot be replaced in a transaction");
    assertThat(list("", "", 5)).containsExactly("old");
    app.runInContext(
        () ->
            db().transaction(
                    () -> {
                      storage.delete("old");
                      assertThat(read("old")).isEqualTo("x");
                    }));
    assertThat(list("", "", 5)).isEmpty();
  }

  @Test
  void aNameIsNeverBothAFileAndAFolder() throws Exception {
    add("a", "kept");
    add("b/c", "x");
    for (String key : List.of("a/b/c", "b")) {
      assertThatThrownBy(() -> add(key, "x")).hasMessageContaining("both a file and a folder");
    }
    assertThat(read("a")).isEqualTo("kept");
  }

  @Test
  void aFileThatIsAddedAfterItsKeyWasDeletedStays() throws Exception {
    app.install(new Database());
    app.runInContext(
        () ->
            db().transaction(
                    () -> {
                      storage.delete("avatar");
                      storage.add("avatar", of("first"));
                    }));
    assertThat(read("avatar")).isEqualTo("first");
  }

  @Test
  void aLinkToNoKeyIsAnError() {
    assertThatThrownBy(
            () -> in(() -> Web.renderTemplateString("{{ storage_url(none) }}", Map.of())))
        .hasMessageContaining("needs a file's key");
  }
}
