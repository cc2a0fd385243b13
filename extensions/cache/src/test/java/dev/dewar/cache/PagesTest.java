package dev.dewar.cache;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.g;
import static dev.dewar.Web.renderTemplate;
import static dev.dewar.Web.session;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.Get;
import dev.dewar.Key;
import dev.dewar.View;
import dev.dewar.Web;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.forms.Forms;
import dev.dewar.i18n.I18n;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.RequestBuilder;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PagesTest extends CacheTest {
  record User(String loginId, String passwordHash) implements Account {}

  private final Map<String, String> templates = new HashMap<>();

  @BeforeEach
  void addTemplates() {
    addTemplates(app);
  }

  private void addTemplates(Dewar to) {
    to.templateLoader(templates::get);
    to.templateGlobal("load", arguments -> loads.incrementAndGet());
  }

  private void cached(String rule, View view) {
    app.route(rule, view).methods("GET", "POST").decorate(cache.view(HOUR, ""));
  }

  private View page(String source) {
    String name = templates.size() + ".html";
    templates.put(name, source);
    return request -> renderTemplate(name, Map.of("id", request.args().get("id", "")));
  }

  private List<String> texts(String... paths) {
    return Stream.of(paths).map(path -> client.get(path).text()).toList();
  }

  private void addLogin() {
    app.install(new Auth(id -> new User(id, "hash")));
    app.get(
        "/login/<id>",
        request -> {
          Auth.loginUser(new User(request.viewArg("id"), "hash"));
          return "";
        });
  }

  /** Asks for the page as each of these in turn; "" is a new visitor. */
  private List<String> seenBy(String... names) {
    var browsers = new HashMap<String, TestClient>();
    return Stream.of(names)
        .map(
            name ->
                name.isEmpty()
                    ? new TestClient(app)
                    : browsers.computeIfAbsent(
                        name,
                        id -> {
                          var browser = new TestClient(app);
                          browser.get("/login/" + id);
                          return browser;
                        }))
        .map(browser -> browser.get("/").text())
        .toList();
  }

  class Posts {
    @Get("/posts/<int:id>/summary")
    @Cached(seconds = 3600, key = "post:<id>")
    String summary(int id) {
      return "summary " + id + " " + loads.incrementAndGet();
    }

    @Get("/posts/<int:id>/detail")
    @Cached(seconds = 3600, key = "post:<id>")
    Map<String, Integer> detail(int id) {
      return Map.of("" + id, loads.incrementAndGet());
    }
  }

  @Test
  void theWholeUrlSetsAnswersApartAndTheKeyEvictsThem() throws Exception {
    app.views(new Posts());
    String[] paths = {
      "/posts/1/summary",
      "/posts/1/summary?page=2",
      "/posts/2/summary",
      "http://other.test/posts/1/summary"
    };
    assertThat(texts(paths))
        .containsExactly("summary 1 1", "summary 1 2", "summary 2 3", "summary 1 4")
        .isEqualTo(texts(paths));
    client.get("/posts/1/detail");
    assertThat(client.get("/posts/1/detail").json()).isEqualTo(Map.of("1", 5));
    evict("post:1");
    assertThat(texts(paths))
        .containsExactly("summary 1 6", "summary 1 7", "summary 2 3", "summary 1 8");
  }

  @Test
  void aKeyHasTheValueAndNotItsSpelling() throws Exception {
    app.views(new Posts());
    client.get("/posts/007/summary");
    evict("post:7");
    assertThat(texts("/posts/007/summary")).containsExactly("summary 7 2");
  }

  @Test
  void aHitHasTheSameHeadersAndAnswersConditions() {
    app.afterRequest((request, response) -> response.addHeader("X-After", "once"));
    cached(
        "/",
        request ->
            Response.bytes(new byte[] {10, 10, (byte) loads.incrementAndGet(), -1}, "image/png")
                .header("ETag", "\"a\"")
                .addHeader("Link", "a:b")
                .addHeader("Link", "c"));
    assertThat(client.head("/").data()).isEmpty();
    TestResponse hit = client.get("/");
    assertThat(hit.data()).containsExactly(10, 10, 1, -1);
    assertThat(Stream.of("Content-Type", "Link", "X-After").map(hit.headers()::getList))
        .containsExactly(List.of("image/png"), List.of("a:b", "c"), List.of("once"));
    assertThat(client.get("/", request -> request.header("If-None-Match", "\"a\"")).status())
        .isEqualTo(304);
    assertThat(client.post("/").data()).contains(2);
  }

  static Stream<View> neverStored() {
    return Stream.of(
        request -> Response.text("x").setCookie("a", "b"),
        request -> Response.text("x").header("Cache-Control", "private"),
        request -> Response.text("x").header("Cache-Control", "no-store"),
        request -> Response.text("x").header("Vary", "*"),
        request -> Response.text("x").status(404),
        request -> Stream.of("x"),
        request -> {
          Web.afterThisRequest((any, response) -> response.setCookie("cart", "7"));
          return "x";
        },
        request -> Response.sendFile(request, Path.of("pom.xml")),
        request -> "" + session().put("seen", true),
        request -> {
          flash("Hello");
          return "x";
        });
  }

  @ParameterizedTest
  @MethodSource("neverStored")
  void someAnswersAreNeverStored(View view) {
    cached(
        "/",
        request -> {
          loads.incrementAndGet();
          return view.handle(request);
        });
    assertThat(seenBy("", "", "")).allMatch(text -> !text.isEmpty());
    assertThat(loads).hasValue(3);
  }

  @Test
  void aPageIsKeptForEachValueOfWhatItRead() {
    cached(
        "/",
        request ->
            request.headers().get("X-Theme", "-")
                + request.cookies().get("size", "-")
                + loads.incrementAndGet());
    List<Consumer<RequestBuilder>> visitors =
        List.of(
            request -> request.header("X-Theme", "dark"),
            request -> request.cookie("size", "L"),
            request ->
                request
                    .header("X-Theme", "dark")
                    .cookie("analytics", "7")
                    .header("User-Agent", "other"),
            request -> request.cookie("size", "L").header("Authorization", "Bearer x"));
    assertThat(visitors.stream().map(visitor -> client.get("/", visitor).text()))
        .containsExactly("dark-1", "-L2", "dark-1", "-L3");
    assertThat(client.get("/").header("Vary")).containsIgnoringCase("x-theme").contains("Cookie");
  }

  @Test
  void whatAHookReadCountsToo() {
    Key<String> tenant = Key.named("tenant");
    app.beforeRequest(
        request -> {
          g().put(tenant, request.remoteAddr());
          return null;
        });
    cached("/", request -> g().get(tenant));
    assertThat(
            Stream.of("192.0.2.1", "192.0.2.2")
                .map(address -> client.get("/", request -> request.remoteAddr(address)).text()))
        .containsExactly("192.0.2.1", "192.0.2.2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noUserSeesAnothersPageOrFragment(boolean isFragment) {
    addLogin();
    String body = "{{ current_user.loginId if current_user }}{{ load() }}";
    if (isFragment) {
      app.get("/", page("{% cache 3600, 'menu' %}" + body + "{% endcache %}"));
    } else {
      cached("/", page(body));
    }
    assertThat(seenBy("", "ada", "bo", "", "ada", "bo"))
        .containsExactly("1", "ada2", "bo3", "1", "ada2", "bo3");
  }

  @Test
  void aFragmentThatReadsNothingIsSharedOnAPersonalPage() {
    addLogin();
    app.get(
        "/", page("{{ current_user.loginId }} {% cache 3600, 'menu' %}{{ load() }}{% endcache %}"));
    assertThat(seenBy("ada", "bo")).containsExactly("ada 1", "bo 1");
  }

  @Test
  void aFragmentThatHoldsAPersonalOneIsPersonalToo() {
    addLogin();
    String inner = "{% cache 3600, 'inner' %}{{ current_user.loginId }}{% endcache %}";
    templates.put("inner.html", inner);
    app.get(
        "/",
        page(
            "{% include 'inner.html' %} {% cache 3600, 'outer' %}{% include 'inner.html' %}{%"
                + " endcache %}"));
    assertThat(seenBy("ada", "bo", "ada")).containsExactly("ada ada", "bo bo", "ada ada");
  }

  @Test
  void aContextProcessorsValueSetsFragmentsApart() {
    app.contextProcessor(() -> Map.of("theme", Web.request().cookies().get("theme", "")));
    app.get("/", page("{% cache 3600, 'a' %}{{ theme }}{% endcache %}"));
    assertThat(
            Stream.of("dark", "light")
                .map(theme -> client.get("/", request -> request.cookie("theme", theme)).text()))
        .containsExactly("dark", "light");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{{ csrf_token() }}",
        "{% cache 3600, 'a' %}{{ csrf_token() }}{% endcache %}",
        "{% set token = csrf_token() %}{% cache 3600, 'a' %}{{ token }}{% endcache %}"
      })
  void eachVisitorGetsACsrfTokenThatWorks(String source) {
    app.install(new Forms());
    cached("/", page(source));
    for (TestClient browser : List.of(client, client, new TestClient(app))) {
      String token = browser.get("/").text();
      assertThat(browser.post("/", request -> request.form("csrf_token", token)).status())
          .isEqualTo(200);
    }
  }

  @Test
  void aFlashedMessageIsShownOnceAndToItsVisitor() {
    app.get(
        "/save",
        request -> {
          flash("Saved");
          return "";
        });
    cached("/", page("[{{ get_flashed_messages()|join }}]"));
    assertThat(texts("/", "/save", "/", "/", "/save", "/"))
        .containsExactly("[]", "", "[Saved]", "[]", "", "[Saved]");
  }

  @Test
  void eachLanguageHasItsOwnPage() {
    app.config().put("LANGUAGES", "de");
    app.install(new I18n());
    cached("/", page("{{ get_locale() }} {{ load() }}"));
    assertThat(
            Stream.of("de", "en", "de")
                .map(
                    language ->
                        client
                            .get("/", request -> request.header("Accept-Language", language))
                            .text()))
        .containsExactly("de 1", "en 2", "de 1");
  }

  @Test
  void aFragmentIsEscapedOnceKeptByItsKeysAndEvicted() throws Exception {
    app.get(
        "/",
        page(
            "{% cache 3600, 'team', id %}<b>{{ id }}</b>{{ load() }}{% endcache %}{% cache 3600,"
                + " 'team', id %}.{% endcache %}"));
    assertThat(texts("/?id=7", "/?id=%3C", "/?id=%3C", "/?id=7"))
        .containsExactly("<b>7</b>1.", "<b>&lt;</b>2.", "<b>&lt;</b>2.", "<b>7</b>1.");
    evict("team:7");
    assertThat(texts("/?id=7", "/?id=%3C")).containsExactly("<b>7</b>3.", "<b>&lt;</b>2.");
  }

  @Test
  void instancesShareAFragmentUntilItsTagIsEdited() {
    View view =
        page(
            "{% cache 3600, 'a' %}{% for n in [1] if n is odd %}{{ load()|string ~ {'a': 1}.a }}{%"
                + " endfor %}{% endcache %}");
    app.get("/", view);
    var seen = new ArrayList<>(texts("/"));
    for (String ending : List.of("", "!")) {
      templates.replaceAll((name, source) -> source.replace("{% endcache", ending + "{% endcache"));
      try (var other = newApp()) {
        addTemplates(other);
        other.get("/", view);
        seen.add(new TestClient(other).get("/").text());
      }
    }
    assertThat(seen)
        .isEqualTo(
            url.equals("memory://") ? List.of("11", "21", "31!") : List.of("11", "11", "21!"));
  }

  @Test
  void aKeyWithAnUnknownVariableStopsTheStart() {
    app.get("/<int:id>", request -> "").decorate(cache.view(HOUR, "post:<number>"));
    assertThatThrownBy(() -> client.get("/1")).hasMessageContaining("<number>");
  }

  @Test
  void aGuardAfterTheCacheStillKeepsVisitorsOut() {
    addLogin();
    app.get("/", request -> "secret").decorate(cache.view(HOUR, "")).decorate(Auth.loginRequired());
    assertThat(seenBy("ada", "").get(1)).doesNotContain("secret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{% set u = current_user %}{% cache 60, 'a' %}{{ u.loginId if u }}{% endcache %}",
        "{% macro card(u) %}{% cache 60, 'a' %}{{ u.loginId if u }}{% endcache %}{% endmacro %}{{"
            + " card(current_user) }}",
        "{% with u = current_user %}{% cache 60, 'a' %}{% include 'name.html' %}{% endcache %}{%"
            + " endwith %}"
      })
  void aUserWhoReachesAFragmentThroughAVariableStaysApart(String source) {
    addLogin();
    templates.put("name.html", "{{ u.loginId if u }}");
    app.get("/", page(source));
    assertThat(seenBy("", "ada", "bo", "")).containsExactly("", "ada", "bo", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"id", "request.args.id", "g.id"})
  void whatComesFromTheUrlSetsFragmentsApart(String value) {
    app.beforeRequest(
        request -> {
          g().put(Key.<String>named("id"), request.args().require("id"));
          return null;
        });
    app.get("/", page("{% cache 60, 'a' %}{{ " + value + " }} {{ load() }}{% endcache %}"));
    assertThat(texts("/?id=a", "/?id=b", "/?id=a")).containsExactly("a 1", "b 2", "a 1");
  }

  @Test
  void aFragmentOfItsKeyAndItsOwnVariablesIsSharedBetweenUrls() {
    app.get(
        "/",
        page(
            "{% macro b(x) %}{{ x }}{% endmacro %}{% cache 60, id %}{% for n in range(1) %}{{ b(id)"
                + " ~ loop.index ~ _('.') ~ url_for(config.get('X', 'GET /')) ~ load() }}{% endfor"
                + " %}{% endcache %}"));
    assertThat(texts("/?id=a", "/?id=a&more")).containsOnly("a1./1");
  }

  @Test
  void whatARequestReadBeforeAnEvictionIsNotStored() {
    var row = new AtomicReference<>("old");
    app.get(
        "/",
        request -> {
          String read = row.getAndSet("new");
          if (read.equals("old")) {
            threads
                .submit(
                    () ->
                        in(
                            app,
                            () -> {
                              cache.evict("row");
                              return "";
                            }))
                .get();
          }
          return cache.get("row", String.class, HOUR, () -> read);
        });
    assertThat(texts("/", "/")).containsExactly("old", "new");
  }

  @Test
  @SuppressWarnings("unchecked")
  void aViewThatChangesAListInTheSessionRunsEachTime() {
    cached(
        "/",
        request -> {
          var visits = (List<Object>) session().get("visits");
          visits.add(1);
          return "" + visits.size();
        });
    for (int visitor = 0; visitor < 2; visitor++) {
      client.editSession(session -> session.put("visits", List.of()));
      assertThat(texts("/", "/", "/")).containsExactly("1", "2", "3");
    }
  }

  @Test
  void requestsForAMissingPageDoNotQueue() throws Exception {
    var together = new CyclicBarrier(2);
    app.config().put("CACHE_LOAD_TIMEOUT", "1h");
    cached(
        "/",
        request -> {
          if (loads.incrementAndGet() > 1) {
            together.await();
          }
          throw new NotFound();
        });
    client.get("/");
    Future<Integer> other = threads.submit(() -> new TestClient(app).get("/").status());
    assertThat(List.of(client.get("/").status(), other.get())).containsOnly(404);
  }

  @Test
  void inDebugModeASavedTemplateShowsAtOnce(@TempDir Path folder) throws IOException {
    Path template = Files.writeString(folder.resolve("saved.html"), "Old {{ load() }}");
    app.config().put("DEBUG", true);
    app.templateFolder(Folder.of(folder));
    cached("/", request -> renderTemplate("saved.html"));
    assertThat(texts("/", "/")).containsExactly("Old 1", "Old 1");

    Files.writeString(template, "Edited {{ load() }}");

    assertThat(texts("/", "/")).containsExactly("Edited 2", "Edited 2");
  }
}
