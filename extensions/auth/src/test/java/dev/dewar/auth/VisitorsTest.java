package dev.dewar.auth;

import static dev.dewar.Web.renderTemplateString;
import static dev.dewar.auth.Auth.accessToken;
import static dev.dewar.auth.Auth.authenticate;
import static dev.dewar.auth.Auth.loginUser;
import static dev.dewar.auth.Auth.optionalUser;
import static dev.dewar.auth.Auth.timedToken;
import static dev.dewar.auth.Auth.tokenRequired;
import static dev.dewar.auth.Auth.userOfToken;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.testing.TestClient;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Visitors, accounts with no password, and sessions that a Flask app shares. */
class VisitorsTest {
  record User(String loginId, String passwordHash) implements Account {}

  @AutoClose private final Dewar app = new Dewar(VisitorsTest.class);
  private final TestClient client = new TestClient(app);
  private final Map<String, User> users = new HashMap<>();
  private final Auth auth = new Auth(users::get);

  @BeforeEach
  void routes() {
    Stream.of(new User("ada", "a$b$c"), new User("bo", "d$e$f"), new User("sso", null))
        .forEach(user -> users.put(user.loginId, user));
    app.config().put("SECRET_KEY", "k").put("TESTING", true);
    app.install(auth);
    app.get("/me", request -> optionalUser(User.class).map(User::loginId).orElse("nobody"));
    app.get("/render", request -> renderTemplateString(request.args().require("source"), Map.of()));
    app.get(
        "/check",
        request -> "" + authenticate("sso", request.args().require("password"), users::get));
    app.get("/api", request -> "in").decorate(tokenRequired());
    app.get(
        "/as/<name>",
        request -> {
          User user = users.get(request.path().substring(4));
          loginUser(user, true);
          assertThat(userOfToken(User.class, timedToken(user, "x"), "x", Duration.ofMinutes(1)))
              .isEqualTo(user);
          return accessToken(user);
        });
  }

  private String me() {
    return client.get("/me").text();
  }

  /** Flask-Login touches no key but its own. */
  private void logInOnFlask(String id) {
    client.cookies().remove("remember_token");
    client.editSession(session -> session.put("_user_id", id));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {% if not current_user.is_anonymous %}member{% endif %}                     | ''    | member
          {{ current_user.is_authenticated }}                                         | False | True
          {{ current_user.get_id() }}                                                 | ''    | ada
          {{ current_user.get_id() is none }}                                         | True  | False
          {% if current_user %}member{% endif %}                                      | ''    | member
          {{ current_user is none }}                                                  | True  | False
          {% macro m(user) %}{{ user.is_anonymous }}{% endmacro %}{{ m(current_user) }} | True  | False
          {{ current_user['is_anonymous'] }}                                          | True  | False
          """)
  void templatesHaveFlaskLoginsNames(String source, String forVisitor, String forAda) {
    assertThat(client.get("/render", request -> request.query("source", source)).text())
        .isEqualToIgnoringCase(forVisitor);
    client.get("/as/ada");
    assertThat(client.get("/render", request -> request.query("source", source)).text())
        .isEqualToIgnoringCase(forAda);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "secret"})
  void noPasswordFitsAnAccountWithNoHash(String password) {
    assertThat(client.get("/check?password=" + password).text()).isEqualTo("null");
  }

  @Test
  void anAccountWithNoHashStaysLoggedInUntilItGetsOne() {
    client.get("/as/sso");
    assertThat(me()).isEqualTo("sso");
    users.put("sso", new User("sso", "g$h$i"));
    assertThat(me()).isEqualTo("nobody");
  }

  @Test
  void anotherUserWhoLogsInOnFlaskIsSeen() {
    client.get("/as/ada");
    logInOnFlask("bo");
    assertThat(me()).isEqualTo("bo");
  }

  @Test
  void aSessionFromFlaskIsRevokedByAChangeOfPassword() {
    logInOnFlask("bo");
    assertThat(me()).isEqualTo("bo");
    users.put("bo", new User("bo", "new$e$f"));
    assertThat(me()).isEqualTo("nobody");
  }

  @Test
  void aRevokedSessionIsLoggedOutForFlaskTooSoThatANewLoginThereCounts() {
    client.get("/as/ada");
    users.put("ada", new User("ada", "new$b$c"));
    assertThat(me()).isEqualTo("nobody");
    assertThat(client.session()).doesNotContainKey("_user_id");
    logInOnFlask("ada");
    assertThat(me()).isEqualTo("ada");
  }

  @Test
  void aStampWithNoOwnerStillRevokes() {
    client.get("/as/ada");
    client.cookies().remove("remember_token");
    client.editSession(session -> session.put("_user_stamp", Stamps.of(users.get("ada"))));
    assertThat(me()).isEqualTo("ada");
    users.put("ada", new User("ada", "new$b$c"));
    assertThat(me()).isEqualTo("nobody");
  }

  @ParameterizedTest
  @CsvSource({"Token, 200,", "token, 200,", "Bearer, 401, Token"})
  void aTokenMayHaveAnotherScheme(String scheme, int status, String challenge) {
    auth.tokenScheme("Token");
    String token = client.get("/as/ada").text();
    var answer =
        client.get("/api", request -> request.header("Authorization", scheme + " " + token));
    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.header("WWW-Authenticate")).isEqualTo(challenge);
  }
}
