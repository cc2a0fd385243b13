package dev.dewar.behaviour.session;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.getFlashedMessages;
import static dev.dewar.Web.renderTemplateString;
import static dev.dewar.Web.session;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.Session;
import dev.dewar.SessionStore;
import dev.dewar.behaviour.AppTest;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Cookie;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.security.Markup;
import dev.dewar.toolkit.security.Secrets;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest extends AppTest {
  /** Made by Flask 3.1 with the key "secret". */
  private static final String FROM_FLASK =
      ".eJx9jE0LwjAQRP9KmHMO2_pJ0IIXBUHw4EktIcGUBmwK1oJQ8t_dpp7dwzu8mdkBFmqAYGJ3Xm8RJZpkmNjYYhR9EkzQ_1uN7UdqM7F_eSkoF0cTRE75UtBM0VzRQhxOl7H6TlXmLZP4oGTlprWfEq2hssg6mIYTXNt7T-QsJHT1NF3tOh7_fsCHquWk9vypjF9_Ujge.aykyOQ.7XdD4o-7gpMgaQjcWLJJKdRXtSI";

  @BeforeEach
  void routes() {
    app.config().put("SECRET_KEY", "secret").put("TESTING", true);
    app.get(
        "/set",
        request -> {
          session().put("v", request.args().get("v", "x"));
          return "";
        });
    app.get("/get", request -> "" + session().get("v"));
    app.get("/plain", request -> "");
  }

  @Test
  void flasksCookieOpensWithEveryTag() {
    app.config().put("PERMANENT_SESSION_LIFETIME", "36500d");
    client.cookies().set(Cookie.of("session", FROM_FLASK));
    Map<String, Object> read = client.session();
    client.editSession(session -> session.put("more", 1));
    for (var session : List.of(read, client.session())) {
      assertThat(session)
          .containsEntry("b", new byte[] {0, -1})
          .containsEntry("m", Markup.of("<b>"))
          .containsEntry("u", new UUID(0, 7))
          .containsEntry("d", Instant.parse("2026-01-02T03:04:05Z"))
          .containsEntry("t", List.of(1, "x"))
          .containsEntry("e", Map.of(" t", 1))
          .containsEntry("name", "Zoë");
    }
  }

  @Test
  void aForgedCookieIsAnEmptySession() {
    get("/set");
    client.cookies().set(Cookie.of("session", "A" + client.cookies().get("session")));
    assertThat(get("/get")).isEqualTo("null");
  }

  @Test
  void aRetiredKeyStillOpensItsCookies() {
    get("/set");
    var next = new Dewar(AppTest.class);
    next.config().put("SECRET_KEY", "new").put("SECRET_KEY_FALLBACKS", "older, secret");
    var visitor = new TestClient(next);
    visitor.cookies().set(Cookie.of("session", client.cookies().get("session")));
    assertThat(visitor.session()).containsEntry("v", "x");
  }

  @Test
  void onlyAChangeSendsACookieAndOnlyAUseVaries() {
    assertThat(client.get("/set").header("Set-Cookie"))
        .contains("HttpOnly", "SameSite=Lax", "Path=/")
        .doesNotContain("Secure", "Expires");
    assertThat(client.get("/get").header("Set-Cookie")).isNull();
    assertThat(client.get("/get").header("Vary")).isEqualTo("Cookie");
    assertThat(client.get("/plain").header("Vary")).isNull();
    assertThat(client.get("https://localhost/set?v=2").header("Set-Cookie")).contains("Secure");
  }

  @Test
  void everyCookieSettingShows() {
    app.config()
        .putAll(
            Map.of(
                "SESSION_COOKIE_NAME",
                "sid",
                "SESSION_COOKIE_DOMAIN",
                "example.test",
                "SESSION_COOKIE_PATH",
                "/p",
                "SESSION_COOKIE_HTTPONLY",
                "no",
                "SESSION_COOKIE_SECURE",
                "yes",
                "SESSION_COOKIE_SAMESITE",
                "None",
                "SESSION_COOKIE_PARTITIONED",
                true));
    assertThat(client.get("/set").header("Set-Cookie"))
        .startsWith("sid=")
        .contains("Domain=example.test", "Path=/p", "Secure", "SameSite=None", "Partitioned")
        .doesNotContain("HttpOnly");
  }

  @Test
  void aPermanentSessionLastsItsLifetime() {
    app.config().put("PERMANENT_SESSION_LIFETIME", "2h");
    app.get(
        "/remember",
        request -> {
          session().setPermanent(true);
          return "";
        });
    get("/set");
    get("/remember");
    assertThat(client.get("/get").header("Set-Cookie")).contains("Expires=");
    client.cookies().advanceClock(Duration.ofHours(1));
    assertThat(get("/get")).isEqualTo("x");
    client.cookies().advanceClock(Duration.ofHours(2));
    assertThat(get("/get")).isEqualTo("null");
  }

  @Test
  void aNestedChangeIsSavedAndAnEmptySessionDeletesItsCookie() {
    app.get("/pop", request -> "" + ((List<?>) session().get("cart")).remove(0));
    app.get(
        "/clear",
        request -> {
          session().clear();
          return "";
        });
    client.editSession(session -> session.put("cart", List.of("a", "b")));
    assertThat(get("/pop") + get("/pop")).isEqualTo("ab");
    get("/clear");
    assertThat(client.cookies().get("session")).isNull();
  }

  @Test
  void whatCannotBeKeptIsAnErrorWithTheFix() {
    String noise = Stream.generate(Secrets::generate).limit(200).collect(Collectors.joining());
    assertThatThrownBy(() -> get("/set?v=" + noise))
        .hasMessageContainingAll("4093", "[v]", "SessionStore");
    assertThatThrownBy(() -> client.editSession(session -> session.put("day", DayOfWeek.MONDAY)))
        .hasMessageContaining("cannot hold this java.time.DayOfWeek");
  }

  @Test
  void withNoKeyASessionReadsAsEmptyAndAWriteShowsHowToMakeOne() {
    app.config().put("SECRET_KEY", null);
    assertThat(get("/get")).isEqualTo("null");
    assertThatThrownBy(() -> get("/set"))
        .hasMessageContainingAll("SECRET_KEY", "openssl rand -hex 32");
  }

  @Test
  void aStoreIsAskedOnlyWhenTheSessionIsUsedAndGivesANewIdOnRequest() {
    var kept = new HashMap<String, String>();
    app.sessionStore(
        new SessionStore() {
          @Override
          public String load(String cookie, Duration lifetime) {
            log.add("load");
            return kept.get(cookie);
          }

          @Override
          public String save(String cookie, String data, Duration lifetime) {
            String id = cookie != null ? cookie : Secrets.generate();
            kept.put(id, data);
            return id;
          }

          @Override
          public void delete(String cookie) {
            kept.remove(cookie);
          }
        });
    app.get(
        "/login",
        request -> {
          session().regenerate();
          return "";
        });
    get("/set");
    String first = client.cookies().get("session");
    get("/plain");
    assertThat(log).isEmpty();
    get("/login");
    assertThat(kept).hasSize(1).doesNotContainKey(first);
    assertThat(get("/get")).isEqualTo("x");
  }

  @Test
  void aFlashIsShownOnceAndStaysText() {
    app.get(
        "/flash",
        request -> {
          flash("<a>");
          flash(Markup.of("<b>"), "error");
          return "";
        });
    app.get(
        "/show",
        request ->
            renderTemplateString(
                    "{% for c, m in get_flashed_messages(with_categories=true) %}{{ c }}:{{ m }} {%"
                        + " endfor %}",
                    Map.of())
                + getFlashedMessages("error").size());
    app.signals().messageFlashed().connect(message -> log.add(message.category()));
    get("/flash");
    assertThat(get("/show")).isEqualTo("message:&lt;a&gt; error:<b> 1");
    assertThat(get("/show")).isEqualTo("0");
    assertThat(log).containsExactly("message", "error");
  }

  private static List<Consumer<Session>> indirectChanges() {
    return List.of(
        session -> session.remove("n"),
        session -> session.keySet().remove("n"),
        session -> session.values().remove(1),
        session -> session.entrySet().iterator().next().setValue(2),
        session -> session.replaceAll((key, value) -> 2),
        session -> session.computeIfPresent("n", (key, value) -> null),
        session -> session.merge("n", 2, (old, fresh) -> fresh),
        session -> session.get("bytes", byte[].class)[0] = 7,
        session -> ((byte[]) session.getOrDefault("bytes", null))[0] = 7);
  }

  @ParameterizedTest
  @MethodSource("indirectChanges")
  void aChangeIsSavedWhicheverMethodMakesIt(Consumer<Session> change) {
    app.get(
        "/change",
        request -> {
          change.accept(session());
          return "";
        });
    client.editSession(session -> session.putAll(Map.of("n", 1, "bytes", new byte[1])));

    assertThat(client.get("/change").header("Set-Cookie")).startsWith("session=");
  }

  @ParameterizedTest
  @CsvSource({
    "SESSION_COOKIE_NAME, __Host-id, /",
    "SESSION_COOKIE_NAME, __Secure-id, /shop",
    "SESSION_COOKIE_SAMESITE, None, /shop"
  })
  void theCookieHasWhatBrowsersDemandOfItsKind(String key, String value, String path) {
    app.config().put(key, value).put("APPLICATION_ROOT", "/shop");

    assertThat(client.get("/shop/set").header("Set-Cookie"))
        .contains("Path=" + path + ";", "Secure;");
    client.get("https://localhost/shop/set");
    assertThat(get("https://localhost/shop/get")).isEqualTo("x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "__Host-a=1; Path=/",
        "__Host-a=1; Secure; Path=/b",
        "__Host-a=1; Secure; Path=/; Domain=localhost",
        "__Secure-a=1",
        "a=1; SameSite=None"
      })
  void theClientDropsACookieThatBrowsersWould(String header) {
    app.get("/odd", request -> Response.empty().header("Set-Cookie", header));

    client.get("https://localhost/odd");

    assertThat(client.cookies().get(header.substring(0, header.indexOf('=')))).isNull();
  }
}
