package dev.dewar.behaviour.session;

import static dev.dewar.Web.*;
import static dev.dewar.Web.flash;
import static dev.dewar.Web.getFlashedMessages;
import static dev.dewar.Web.session;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.SessionStore;
import dev.dewar.behaviour.AppTest;
import dev.dewar.toolkit.http.Cookie;
import dev.dewar.toolkit.security.Secrets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a session takes, and when its store hears of a change. */
class SessionValuesTest extends AppTest {
  private final Map<String, String> stored = new HashMap<>();

  @BeforeEach
  void useAStore() {
    app.config().put("TESTING", true);
    app.sessionStore(
        new SessionStore() {
          @Override
          public String load(String cookie, Duration lifetime) {
            return stored.get(cookie);
          }

          @Override
          public String save(String cookie, String data, Duration lifetime) {
            String id = cookie != null ? cookie : Secrets.generate();
            stored.put(id, data);
            return id;
          }

          @Override
          public void delete(String cookie) {
            stored.remove(cookie);
          }
        });
  }

  private static Object nested(int depth) {
    return depth == 1
        ? "end"
        : depth % 2 == 0 ? List.of(nested(depth - 1)) : Map.of(" t", nested(depth - 1));
  }

  @Test
  void aValueComesBackFromTheDeepestPlaceAllowed() {
    client.editSession(session -> session.put("deep", nested(100)));

    assertThat(client.session()).containsEntry("deep", nested(100));
  }

  @Test
  void aValueThatCouldNotComeBackIsRefusedWhereItIsPut() {
    client.editSession(
        session -> {
          for (Object value : List.of(nested(101), Double.NaN, new Object())) {
            assertThatThrownBy(() -> session.put("a", value))
                .isInstanceOf(IllegalArgumentException.class);
          }
          assertThat(session.containsKey("a")).isFalse();
          session.put("a", 1.5);
          assertThat(session.containsKey("a")).isTrue();
          assertThat(session.put("a", 2)).isEqualTo(1.5);
        });
  }

  private static List<String> unreadable() {
    return List.of(
        "",
        "[]",
        "{\"a\":1e999}",
        "{\"a\":{\" t\":1}}",
        "{\"a\":{\" b\":\"*\"}}",
        "{\"a\":" + "[".repeat(101) + "]".repeat(101) + "}",
        "{\"a\":".repeat(101) + "1" + "}".repeat(101));
  }

  @ParameterizedTest
  @MethodSource("unreadable")
  void storedTextThatIsNoSessionGivesANewOne(String text) {
    stored.put("old", text);
    client.cookies().set(Cookie.of("session", "old"));

    client.editSession(session -> session.put("new", 1));

    assertThat(client.session()).containsOnlyKeys("new");
    assertThat(client.cookies().get("session")).isNotEqualTo("old");
  }

  @Test
  void aChangeKeepsTheIdAndClearingEndsIt() {
    client.editSession(session -> session.put("a", 1));
    String first = client.cookies().get("session");
    client.editSession(session -> session.put("a", 2));
    assertThat(stored).containsOnlyKeys(first);

    client.editSession(
        session -> {
          session.clear();
          session.put("user", 7);
        });

    assertThat(stored).hasSize(1).doesNotContainKey(first);
  }

  @Test
  void onlyClearingDeletesACookieThatDoesNotOpen() {
    app.get("/read", request -> "" + session().size());
    app.get(
        "/clear",
        request -> {
          session().clear();
          return "";
        });
    client.cookies().set(Cookie.of("session", "unknown"));

    assertThat(client.get("/read").header("Set-Cookie")).isNull();
    assertThat(client.get("/clear").header("Set-Cookie")).contains("Max-Age=0");
  }

  @Test
  void flashesCanBePickedByCategory() {
    app.get(
        "/",
        request -> {
          flash("a", "info");
          flash("b", "error");
          return getFlashedMessages("error");
        });

    assertThat(get("/")).isEqualTo("[{\"category\":\"error\",\"message\":\"b\"}]");
  }

  @Test
  void aBadDomainOrPathStopsTheStart() {
    app.config().put("SESSION_COOKIE_DOMAIN", "a b").put("SESSION_COOKIE_PATH", "shop");

    startFails("SESSION_COOKIE_DOMAIN", "SESSION_COOKIE_PATH");
  }
}
