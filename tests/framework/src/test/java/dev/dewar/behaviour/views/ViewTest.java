package dev.dewar.behaviour.views;

import static dev.dewar.Web.urlFor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Body;
import dev.dewar.Decorates;
import dev.dewar.Decorator;
import dev.dewar.Form;
import dev.dewar.Get;
import dev.dewar.Header;
import dev.dewar.MaxContentLength;
import dev.dewar.MethodView;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.behaviour.AppTest;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewTest extends AppTest {
  enum Size {
    SMALL,
    LARGE
  }

  record Note(String text, int stars) {}

  record Search(String q, Optional<Size> size, List<Integer> id) {}

  @Decorates
  @Retention(RetentionPolicy.RUNTIME)
  @interface Tagged {
    String value();
  }

  static class Bound {
    @Get("/day/<day>/<uuid:key>/<int:post_id>")
    String path(LocalDate day, UUID key, long postId) {
      return day.getDayOfWeek() + " " + key.version() + " " + postId;
    }

    @Get(value = "/page", defaults = "number=1")
    @Get("/page/<int:number>")
    String page(int number) {
      return "page " + number;
    }

    @Get("/query")
    String query(
        @Query int n,
        @Query Optional<Size> size,
        @Query("t") List<String> tags,
        @Query boolean all,
        @Header Optional<String> userAgent,
        Request request) {
      return List.of(n, size, tags, all, userAgent, request.path()).toString();
    }

    @Get("/search")
    Search search(@Query Search search) {
      return search;
    }

    @Post("/json")
    List<Note> json(@Body List<Note> notes) {
      return notes;
    }

    @Post("/form")
    String form(@Form Note note, Optional<FileStorage> photo) {
      return note + " " + photo.map(FileStorage::filename);
    }

    @Post("/small")
    @MaxContentLength(4)
    void small(@Body String text) {}
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /day/2026-01-02/00000000-0000-4000-8000-000000000000/9 | FRIDAY 4 9
          /page                                | page 1
          /page/3                              | page 3
          /query?n=-2&size=large&t=a&t=b&all=on | [-2, Optional[LARGE], [a, b], true, Optional[me], /query]
          /query?n=2&size=                     | [2, Optional.empty, [], false, Optional[me], /query]
          /search?q=x&id=1&id=2                | {"q":"x","size":null,"id":[1,2]}
          """)
  void parametersAreBoundByNameAndType(String target, String expected) {
    app.views(new Bound());
    assertThat(client.get(target, request -> request.header("User-Agent", "me")).text())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "/query, n",
    "/query?n=x, n",
    "/query?n=99999999999, n",
    "/query?n=1&size=huge, size",
    "/search?q=x&id=1&id=two, id",
    "/day/2026-02-30/00000000-0000-4000-8000-000000000000/9, day"
  })
  void aBadValueIsA400ThatNamesIt(String target, String name) {
    app.views(new Bound());
    var response = client.get(target);
    assertThat(response.status()).isEqualTo(400);
    assertThat(response.text()).contains("&#39;" + name + "&#39;");
  }

  @Test
  void bodiesBindToRecords() {
    app.views(new Bound());
    assertThat(
            client
                .post("/json", request -> request.json(List.of(new Note("a", 1))))
                .json(Note[].class))
        .containsExactly(new Note("a", 1));
    assertThat(
            client
                .post(
                    "/json", request -> request.json(List.of(Map.of("text", "a", "stars", "many"))))
                .text())
        .contains("stars");
    assertThat(
            client
                .post(
                    "/form",
                    request ->
                        request
                            .form("text", "é")
                            .form("stars", 2)
                            .file("photo", "p.png", "image/png", new byte[1]))
                .text())
        .isEqualTo("Note[text=é, stars=2] Optional[p.png]");
    assertThat(client.post("/small", request -> request.body("four")).status()).isEqualTo(204);
    assertThat(client.post("/small", request -> request.body("five!")).status()).isEqualTo(413);
  }

  abstract static class Store<T> {
    @Post("/store")
    String add(@Body List<T> items) {
      return items.get(0).getClass().getSimpleName();
    }
  }

  @Test
  void anInheritedViewTakesTheSubclasssTypes() {
    app.views(new Store<Note>() {});
    assertThat(client.post("/store", request -> request.json(List.of(new Note("a", 1)))).text())
        .isEqualTo("Note");
  }

  static class Broken {
    @Get("/a/<int:id>")
    String misnamed(int postId) {
      return "" + postId;
    }

    @Get("/b/<int:id>")
    String mistyped(UUID id) {
      return "" + id;
    }

    @Get("/c")
    int number() {
      return 1;
    }

    @Get("/d")
    String unreadable(@Query Thread worker) {
      return "" + worker;
    }

    @Get("/e")
    String neverGiven(Optional<String> page) {
      return "" + page;
    }

    @Get("/f")
    @Tagged("x")
    String undecorated() {
      return "";
    }
  }

  @Test
  void everySignatureThatCannotWorkIsReportedAtOnce() {
    app.views(new Broken());
    app.get("/twice", request -> "a").endpoint("first");
    app.get("/twice", request -> "b").endpoint("second");
    startFails(
        "7 mistakes",
        "Broken.misnamed has a parameter 'postId'",
        "Broken.mistyped",
        "Broken.number returns int",
        "'worker'",
        "'page'",
        "@Tagged",
        "first",
        "second");
  }

  @Test
  void aClassCompiledWithoutParameterNamesIsToldTheFlag(@TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Old.java"),
            "public class Old { @dev.dewar.Get(\"/<x>\") public String show(String x) { return x; }"
                + " }");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      app.views(loader.loadClass("Old").getConstructor().newInstance());
      startFails("Old.show", "-parameters", "maven.compiler.parameters");
    }
  }

  static class Counter implements MethodView {
    String get(int id) {
      return "got " + id;
    }

    void delete() {}
  }

  @Test
  void aMethodViewAnswersItsMethodsAndHeadAndOptionsComeWithThem() {
    app.route("/c/<int:id>", new Counter());
    app.post("/c/<int:id>", request -> urlFor("counter", Map.of("id", 2)));
    assertThat(get("/c/1")).isEqualTo("got 1");
    assertThat(client.post("/c/1").text()).isEqualTo("/c/2");
    assertThat(client.delete("/c/1").status()).isEqualTo(204);
    assertThat(client.head("/c/1").header("Content-Length")).isEqualTo("5");
    assertThat(client.head("/c/1").data()).isEmpty();
    assertThat(client.options("/c/1").header("Allow").split(", ", -1))
        .containsExactlyInAnyOrder("GET", "HEAD", "DELETE", "POST", "OPTIONS");
    assertThat(client.put("/c/1", request -> {}).status()).isEqualTo(405);
  }

  @Tagged("class")
  static class Decorated {
    @Get("/")
    @Tagged("method")
    String index() {
      return "view";
    }
  }

  private static Decorator tag(String name) {
    return view -> request -> name + "(" + view.handle(request) + ")";
  }

  @Test
  void decoratorsWrapFromTheOutsideIn() {
    var inner = blueprint("inner");
    inner.decorate(tag("blueprint"));
    inner.views(new Decorated());
    inner.get("/code", request -> "view").decorate(tag("a")).decorate(tag("b"));
    app.decorator(Tagged.class, annotation -> tag(annotation.value()));
    app.registerBlueprint(inner);
    assertThat(get("/")).isEqualTo("blueprint(class(method(view)))");
    assertThat(get("/code")).isEqualTo("blueprint(a(b(view)))");
  }

  @Test
  void aResultOfTheWrongKindNamesTheEndpoint() {
    app.config().put("TESTING", true);
    app.get("/null", request -> null).endpoint("nothing");
    app.get("/number", request -> 7).endpoint("seven");
    assertThatThrownBy(() -> get("/null")).hasMessageContainingAll("'nothing'", "returned null");
    assertThatThrownBy(() -> get("/number"))
        .hasMessageContainingAll("'seven'", "Integer", "jsonify");
  }

  @Test
  void aConstantResponseNeverKeepsAVisitorsHeaders() {
    Response constant = Response.text("same");
    app.get("/", request -> constant);
    app.afterRequest((request, response) -> response.addHeader("X-Seen", "1"));
    get("/");
    assertThat(client.get("/").headers().getList("X-Seen")).hasSize(1);
  }
}
