package dev.dewar.rest;

import static dev.dewar.rest.Calls.errors;
import static dev.dewar.rest.Calls.json;
import static dev.dewar.rest.Calls.problem;
import static dev.dewar.rest.Calls.send;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.database.Database;
import dev.dewar.forms.Forms;
import dev.dewar.i18n.I18n;
import dev.dewar.openapi.OpenApi;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;

/** One site with pages, logins and two languages, mounted under a path. */
class GuardTest {
  @Entity(name = "Note")
  static class Note {
    @Id @GeneratedValue Long id;

    @Column(nullable = false)
    String fullText;
  }

  record User(String loginId, String passwordHash, Set<String> roles) implements Account {}

  private static final Map<String, User> USERS =
      Map.of(
          "ed", new User("ed", "x", Set.of("editor")),
          "intern", new User("intern", "x", Set.of("editor")),
          "rita", new User("rita", "x", Set.of()));
  private static final String NOTES = "/site/v1/note";
  private static final String BODY = "{'full_text':'Tea'}";
  private static final Dewar app = new Dewar(GuardTest.class);

  private final TestClient client = new TestClient(app).checkOpenApi("/site/v1/openapi.json");

  @BeforeAll
  static void start() {
    app.config().put("TESTING", true).put("SECRET_KEY", "s".repeat(40));
    app.config().put("APPLICATION_ROOT", "/site").put("LANGUAGES", "en,de");
    app.json(
        Json.customized(
            mapper -> mapper.propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)));
    app.install(new Database(Note.class));
    app.install(new Forms());
    app.install(new I18n());
    app.install(new Auth(USERS::get).loginView("login"));
    app.install(new OpenApi("Notes", "1", "/v1"));
    var rest = app.install(new Rest(Auth.loginRequired()));
    rest.add(Note.class)
        .writeGuard(Auth.rolesRequired("editor"))
        .readable("fullText")
        .writable("fullText")
        .filter("fullText")
        .sortable("fullText")
        .deletable()
        .allowCreate(() -> !Auth.currentUser(User.class).loginId().equals("intern"));
    rest.urlPrefix("/v1");
    app.get(
            "/login",
            request -> {
              Auth.loginUser(USERS.get("ed"));
              return Forms.csrfToken();
            })
        .endpoint("login");
    app.get("/token/<name>", request -> Auth.accessToken(USERS.get(request.viewArg("name"))));
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  private TestResponse postAs(String user, String body) {
    String token = client.get("/site/token/" + user).text();
    return send(
        client, "POST", NOTES, body, "Authorization", "Bearer " + token, "Accept-Language", "de");
  }

  @Test
  void aVisitorIsToldToLogIn() {
    TestResponse refused = client.get(NOTES);

    problem(refused, 401);
    assertThat(refused.header("WWW-Authenticate")).isEqualTo("Bearer");
    problem(send(client, "POST", NOTES, BODY), 401);
  }

  @Test
  void aBearerTokenNeedsNoCsrfToken() {
    assertThat(postAs("ed", BODY).status()).isEqualTo(201);
    client.get("/site/login");
    assertThat(postAs("ed", BODY).status()).isEqualTo(201);
  }

  @Test
  void aWriteWithACookieNeedsTheCsrfToken() {
    String token = client.get("/site/login").text();
    String note = send(client, "POST", NOTES, BODY, "X-CSRFToken", token).header("Location");

    for (TestResponse refused :
        List.of(
            send(client, "POST", NOTES, BODY),
            send(client, "POST", NOTES, BODY, "Authorization", "Other x"),
            send(client, "PUT", note, BODY),
            send(client, "PATCH", note, BODY, "X-CSRFToken", "wrong"),
            client.delete(note))) {
      assertThat(problem(refused, 400).get("detail").asString()).contains("CSRF");
    }
  }

  @Test
  void aBadBearerTokenDoesNotLetTheCookieThrough() {
    client.get("/site/login");

    problem(send(client, "POST", NOTES, BODY, "Authorization", "Bearer x"), 401);
  }

  @Test
  void theWriteGuardLeavesReadsOpen() {
    String token = client.get("/site/token/rita").text();

    problem(postAs("rita", BODY), 403);
    assertThat(
            client
                .get(NOTES, request -> request.header("Authorization", "Bearer " + token))
                .status())
        .isEqualTo(200);
  }

  @Test
  void creatingCanBeARightOfItsOwn() {
    problem(postAs("intern", BODY), 403);
  }

  @Test
  void theLocationIsRightUnderAMount() {
    assertThat(postAs("ed", BODY).header("Location")).matches(NOTES + "/\\d+");
  }

  @Test
  void errorsAreInEnglishWhateverTheVisitorReads() {
    assertThat(errors(postAs("ed", "{}"), 422))
        .containsExactly("full_text: This field is required.");
  }

  @Test
  void namesFollowTheAppsJson() {
    postAs("ed", "{'full_text':'Snake'}");
    client.get("/site/login");

    assertThat(client.get(NOTES + "?full_text=Snake&sort=-full_text").text())
        .endsWith("\"full_text\":\"Snake\"}],\"page\":1,\"per_page\":20,\"has_next\":false}");
  }

  @Test
  void theDocumentHasTheGuardsOfEachOperation() {
    JsonNode notes = json(client.get("/site/v1/openapi.json")).get("paths").get("/v1/note");

    assertThat(notes.at("/get/security")).isEqualTo(json("[{'bearer':[]},{'session':[]}]"));
    assertThat(notes.at("/post/security"))
        .isEqualTo(json("[{'bearer':['editor']},{'session':['editor']}]"));
    assertThat(notes.at("/post/parameters/0/name").asString()).isEqualTo("X-CSRFToken");
  }
}
