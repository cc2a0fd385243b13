package dev.dewar.checks;

import static dev.dewar.Web.renderTemplate;
import static dev.dewar.Web.session;
import static dev.dewar.database.Database.db;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.AppFactory;
import dev.dewar.accounts.Accounts;
import dev.dewar.admin.Admin;
import dev.dewar.auth.Auth;
import dev.dewar.database.Database;
import dev.dewar.fakestripe.FakeStripe;
import dev.dewar.forms.Forms;
import dev.dewar.jobs.Jobs;
import dev.dewar.limits.RateLimits;
import dev.dewar.mail.Mailer;
import dev.dewar.redis.RedisSessions;
import dev.dewar.rest.Rest;
import dev.dewar.testing.CliRunner;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.security.Passwords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the first example of each topic, which is the one that gets pasted. */
class TopicsTest {
  record Note(String text) {}

  /** Gives an example what its page takes for granted, runs it, and looks at what it does. */
  private interface Trial {
    void run(FirstExample it) throws Exception;
  }

  private static final Map<String, Trial> TRIALS = new TreeMap<>();

  static {
    TRIALS.put("README", it -> assertThat(it.run().get("/").text()).isEqualTo("Hello, World!"));
    TRIALS.put(
        "account-security",
        it ->
            assertThat(it.with(new Accounts()).run().post("/payout").header("Location"))
                .startsWith("/account/login"));
    TRIALS.put(
        "accounts",
        it -> {
          it.run();
          logIn(it);
          assertThat(it.get("/").text()).isEqualTo("Hello, ada@example.com");
        });
    TRIALS.put(
        "admin",
        it -> {
          it.run();
          logIn(it);
          assertThat(it.get("/admin/article/").text()).contains("Articles", "Published");
        });
    TRIALS.put(
        "assets",
        it ->
            assertThat(it.run().render(it.block("html").lines().toList().get(1).split("  ", 2)[0]))
                .matches("/_webjars/htmx.org/.*/htmx.min.\\w{12}.js"));
    TRIALS.put(
        "auth",
        it -> {
          it.set("ADA_PASSWORD_HASH", Passwords.generatePasswordHash("secret", "pbkdf2:sha256:1"))
              .run()
              .post("/login", "name", "ada", "password", "secret");
          assertThat(it.get("/admin").text()).isEqualTo("Staff only");
        });
    TRIALS.put(
        "billing",
        it -> {
          it.with(new FakeStripe()).run();
          logIn(it);
          assertThat(it.get("/reports").status()).isEqualTo(402);
        });
    TRIALS.put(
        "blueprints",
        it -> assertThat(it.run().get("/outlet/").header("Location")).isEqualTo("/outlet/1"));
    TRIALS.put(
        "bootstrap",
        it -> {
          it.with(new Forms())
              .template("page.html")
              .run()
              .app
              .get("/", request -> renderTemplate("page.html", "form", Forms.form(Note.class)));
          assertThat(it.get("/").text()).contains("bootstrap.min", "form-control");
        });
    TRIALS.put(
        "broadcasts",
        it ->
            assertThat(it.asStaff().run().post("/news", "text", "Open").text()).isEqualTo("Sent"));
    TRIALS.put(
        "cache",
        it -> assertThat(it.asStaff().run().get("/teams/1/totals").text()).contains("4200"));
    TRIALS.put("command-line", it -> it.withIndex().compile().call("theAppIsSound"));
    TRIALS.put(
        "config",
        it ->
            it.set("MAIL_HOST", "smtp")
                .then(
                    "assertEquals(new Mail(\"smtp\", 25, Duration.ofSeconds(10), Optional.empty()),"
                        + " mail);")
                .run());
    TRIALS.put(
        "containers",
        it -> {
          var factory = (AppFactory) it.compile().type("Shop").getConstructor().newInstance();
          try (var shop = factory.createApp()) {
            assertThat(new TestClient(shop).get("/").text()).isEqualTo("Open");
          }
        });
    TRIALS.put(
        "database",
        it -> {
          new CliRunner(it.run().app).invoke("seed");
          assertThat(it.get("/notes/1").text()).contains("Hello");
        });
    TRIALS.put(
        "deploying",
        it ->
            it.replacing(
                    "System.out.println(server.url());",
                    "assertTrue(server.url().toString().startsWith(\"http://127.0.0.1:\"));")
                .run());
    TRIALS.put(
        "entity-forms",
        it -> {
          it.compile()
              .with(new Database(it.type("Example$Article")), new Forms())
              .asStaff()
              .template("edit.html")
              .addItsViews();
          it.app
              .start()
              .runInContext(
                  () ->
                      db().transaction(
                              () -> {
                                db().session()
                                    .createNativeMutationQuery(
                                        "insert into article (id, version, title, approved) values"
                                            + " (1, 0, 'Tea', false)")
                                    .executeUpdate();
                              }));
          assertThat(it.get("/articles/1/edit").text())
              .contains("value=\"Tea\"")
              .doesNotContain("approved");
        });
    TRIALS.put(
        "extending",
        it -> assertThat(it.withIndex().run().get("/").header("X-Millis")).containsOnlyDigits());
    TRIALS.put("formats", it -> assertThat(it.run().get("/").text()).containsPattern("\\d:\\d\\d"));
    TRIALS.put(
        "forms",
        it -> {
          it.withIndex().template("sign-up.html").run();
          assertThat(
                  it.post(
                          "/sign-up",
                          "email",
                          "ada@example.com",
                          "password",
                          "long enough",
                          "passwordAgain",
                          "another",
                          "age",
                          "36",
                          "terms",
                          "on")
                      .text())
              .contains("The passwords differ.");
        });
    TRIALS.put(
        "from-flask",
        it ->
            assertThat(
                    it.template("hello.html", "Hello, {{ name }}").run().get("/hello/Ada").text())
                .isEqualTo("Hello, Ada"));
    TRIALS.put("i18n", it -> assertThat(it.run().get("/").text()).isEqualTo("Hello, Ada!"));
    TRIALS.put(
        "jobs",
        it -> {
          assertThat(it.asStaff().run().post("/users").text()).isEqualTo("Queued");
          assertThat(Jobs.runAll(it.app)).isPositive();
        });
    TRIALS.put(
        "lifecycle",
        it ->
            assertThat(it.template("404.html", "Lost since {{ g.started }}").run().get("/").text())
                .startsWith("Lost since 2"));
    TRIALS.put(
        "limits",
        it -> {
          it.with(new RateLimits()).compile().addItsViews();
          assertThat(Stream.generate(() -> it.post("/contact").status()).limit(6))
              .containsExactly(200, 200, 200, 200, 200, 429);
        });
    TRIALS.put(
        "mail",
        it -> {
          it.asStaff().run().post("/invite", "email", "bo@example.com", "name", "Bo");
          assertThat(Mailer.outbox(it.app).get(0).text()).isEqualTo("Join us at http://localhost/");
        });
    TRIALS.put(
        "metrics",
        it -> {
          it.set("METRICS_TOKEN", "t".repeat(32)).run().post("/orders");
          assertThat(
                  it.client
                      .get(
                          "/metrics",
                          request -> request.header("Authorization", "Bearer " + "t".repeat(32)))
                      .text())
              .contains("orders_total 1", "disk_free_bytes");
        });
    TRIALS.put(
        "middleware",
        it -> {
          Handler home = request -> Response.text("Home");
          it.then(
                  "assertEquals(\"site\", new"
                      + " TestClient(site).get(\"/\").header(\"X-Served-By\"));")
              .compile(Map.of("handler", home))
              .call("run");
        });
    TRIALS.put("migrations", it -> assertThat(it.run().app.start().check()).isEmpty());
    TRIALS.put(
        "nested-forms",
        it ->
            assertThat(
                    it.with(new Forms())
                        .template("order.html", "{{ form }}")
                        .run()
                        .get("/order")
                        .text())
                .contains("home-street", "One more line"));
    TRIALS.put(
        "openapi",
        it ->
            assertThat(it.run().get("/api/openapi.json").text())
                .contains("Adds a note", "Shows the best note"));
    TRIALS.put(
        "pages",
        it -> {
          Path pages =
              Files.createDirectories(it.app.instancePath().resolve("pages/billing")).getParent();
          Files.writeString(pages.resolve("billing/refunds.md"), it.block("markdown"));
          it.replacing(
                  "new FlatPages()",
                  "new FlatPages(Folder.of(app.instancePath().resolve(\"pages\")))")
              .template("flatpage.html")
              .run();
          assertThat(it.get("/help/billing/refunds").text())
              .contains("<h1>Refunds</h1>", "2026-01-31");
        });
    TRIALS.put(
        "redis",
        it ->
            assertThat(it.withIndex().run().app.start().hasExtension(RedisSessions.class))
                .isTrue());
    TRIALS.put(
        "requests",
        it -> {
          var request = Request.builder("POST", "/").form("title", "Tea").build();
          it.then("assertEquals(List.of(1, \"Tea\"), List.of(page, title));")
              .compile(Map.of("request", request))
              .call("run");
        });
    TRIALS.put(
        "responses",
        it ->
            it.replacing("Response.json(", "Response created = Response.json(")
                .then("assertEquals(201, created.status());")
                .compile(Map.of("request", Request.builder("GET", "/").build()))
                .call("run"));
    TRIALS.put(
        "rest",
        it -> {
          it.compile()
              .with(new Database(it.type("News$Article")), new Forms())
              .asStaff()
              .call("addApi");
          assertThat(
                  it.client
                      .post("/api/articles", request -> request.json(Map.of("title", "Tea")))
                      .text()
                      .strip())
              .isEqualTo("{\"id\":1,\"title\":\"Tea\",\"published\":false}");
        });
    TRIALS.put(
        "routing",
        it ->
            it.then(
                    "assertEquals(\"/shop/posts/page/2?q=tea\", site.build(\"index\","
                        + " Map.of(\"page\", 2, \"q\", \"tea\")));")
                .run());
    TRIALS.put(
        "scopes",
        it -> {
          it.compile();
          Class<?> article = it.type("Example$Article");
          it.with(
                  new Database(
                      it.type("Example$Team"),
                      article,
                      it.type("Example$Comment"),
                      it.type("Example$Tag")))
              .asStaff();
          Admin admin = it.app.install(new Admin(Auth.loginRequired()));
          admin.add(article);
          it.call(
              "keepTeamsApart",
              admin,
              it.app.install(new Rest(Auth.loginRequired())),
              (Supplier<Long>) () -> 1L);
          assertThat(it.get("/admin/article/").status()).isEqualTo(200);
        });
    TRIALS.put(
        "security",
        it ->
            it.then(
                    "assertEquals(\"<em>&lt;b&gt;</em> ada@example.com\", greeting + \" \" +"
                        + " email);")
                .compile(Map.of("request", Request.builder("GET", "/?name=%3Cb%3E").build()))
                .call("run"));
    TRIALS.put(
        "sessions",
        it -> {
          it.run().post("/basket");
          assertThat(it.get("/").text()).isEqualTo("Article 7");
        });
    TRIALS.put(
        "signals",
        it ->
            it.replacing("System.out.println(\"Order \" + id)", "app.config().put(\"ORDER\", id)")
                .then("assertEquals(\"A-17\", app.config().get(\"ORDER\"));")
                .run());
    TRIALS.put(
        "sso",
        it -> {
          it.block("sh")
              .lines()
              .map(line -> line.replace("DEWAR_", "").split("=", 2))
              .filter(pair -> !pair[0].equals("SECRET_KEY"))
              .forEach(pair -> it.set(pair[0], pair[1]));
          assertThat(it.run().get("https://example.com/shop/").header("Location"))
              .startsWith("/shop/sso/");
        });
    TRIALS.put(
        "storage",
        it -> {
          it.with(new Forms()).asStaff().run().client.followRedirects(true);
          assertThat(
                  it.client
                      .post(
                          "/photos",
                          request -> request.file("file", "a.png", "image/png", new byte[] {7}))
                      .data())
              .containsExactly(7);
        });
    TRIALS.put(
        "streaming", it -> assertThat(it.run().get("/steps").text()).isEqualTo("onetwothree"));
    TRIALS.put(
        "templates",
        it ->
            assertThat(it.template("index.html").run().get("/").text())
                .contains("<a href=\"/posts/1\">1. Tea</a>"));
    TRIALS.put(
        "testing",
        it -> {
          it.app.post(
              "/login",
              request -> {
                session().put("user", request.form().require("name"));
                return "Hello, Ada";
              });
          it.compile().call("loggingInShowsTheName");
        });
    TRIALS.put(
        "toolbar",
        it -> {
          it.set("DEBUG", true).run().app.get("/", request -> "<html><body></body></html>");
          assertThat(it.get("/").text()).contains("toolbar");
        });
    TRIALS.put(
        "toolkit",
        it ->
            it.replacing("port(8080)", "port(0)")
                .replacing(
                    "server.join();",
                    "assertEquals(\"Hello, Ada!\", new"
                        + " TestClient(site).get(\"/hello/Ada\").text());")
                .run());
    TRIALS.put(
        "typed-templates",
        it ->
            assertThat(it.template("article.html", "{{ article.title }}").run().get("/").text())
                .isEqualTo("Tea"));
    TRIALS.put(
        "views",
        it ->
            assertThat(
                    it.run()
                        .client
                        .post("/notes", request -> request.json(new Note("Tea")))
                        .header("Location"))
                .isEqualTo("/notes/1"));
  }

  private static void logIn(FirstExample it) throws Exception {
    it.app
        .start()
        .runInContext(
            () ->
                it.app.extension(Accounts.class).create("ada@example.com", "long enough", "admin"));
    it.post("/account/login", "login", "ada@example.com", "password", "long enough");
  }

  static List<Path> topicsWithCodeOfTheirOwn() throws IOException {
    var pages = new ArrayList<Path>();
    for (Path page : ManualTest.topics()) {
      if (Examples.on(page).stream().limit(1).anyMatch(example -> example.group(1) == null)) {
        pages.add(page);
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("topicsWithCodeOfTheirOwn")
  void itsFirstExampleRuns(Path page, @TempDir Path folder) throws Exception {
    String name = page.getFileName().toString().replace(".md", "");
    assertThat(TRIALS).as("A new page needs a trial here").containsKey(name);
    try (var example = new FirstExample(page, folder)) {
      TRIALS.get(name).run(example);
    }
  }
}
