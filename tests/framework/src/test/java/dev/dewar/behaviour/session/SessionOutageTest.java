package dev.dewar.behaviour.session;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.session;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Context;
import dev.dewar.SessionStore;
import dev.dewar.behaviour.AppTest;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.security.Secrets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a client is told when the session's store fails, or has forgotten its session. */
class SessionOutageTest extends AppTest {
  private final Map<String, String> stored = new ConcurrentHashMap<>();
  private boolean loadFails;
  private boolean saveFails;

  @BeforeEach
  void useAStoreThatCanFail() {
    app.sessionStore(
        new SessionStore() {
          @Override
          public String load(String cookie, Duration lifetime) {
            failIf(loadFails);
            return stored.get(cookie);
          }

          @Override
          public String save(String cookie, String data, Duration lifetime) {
            failIf(saveFails);
            if (cookie != null && !stored.containsKey(cookie)) {
              return "";
            }
            String id = cookie == null ? Secrets.generate() : cookie;
            stored.put(id, data);
            return id;
          }

          @Override
          public void delete(String cookie) {
            stored.remove(cookie);
          }
        });
  }

  private static void failIf(boolean away) {
    if (away) {
      throw new ServiceUnavailable("Sessions are away.", Duration.ofSeconds(1));
    }
  }

  private TestResponse post(Runnable view) {
    app.post(
        "/",
        request -> {
          view.run();
          return "done";
        });
    client.editSession(session -> session.put("user", 1));
    return client.post("/");
  }

  @Test
  void anOutageBeforeAnythingIsDoneInvitesAnotherTry() {
    TestResponse answer =
        post(
            () -> {
              loadFails = true;
              session().get("user");
            });

    assertThat(answer.status()).isEqualTo(503);
    assertThat(answer.header("Retry-After")).isEqualTo("1");
  }

  @Test
  void anOutageAfterACommitInvitesNone() {
    TestResponse answer =
        post(
            () -> {
              Context.current().markCommitted();
              loadFails = true;
              session().get("user");
            });

    assertThat(answer.status()).isEqualTo(500);
    assertThat(answer.headers().containsKey("Retry-After")).isFalse();
  }

  @Test
  void aChangeThatCannotBeSavedAfterAPostIsReportedAsUnfinished() {
    TestResponse answer =
        post(
            () -> {
              session().put("paid", true);
              saveFails = true;
            });

    assertThat(answer.status()).isEqualTo(500);
    assertThat(answer.text()).contains("may have been carried out");
  }

  @Test
  void aMessageThatCannotBeSavedHidesNoSuccess() {
    TestResponse answer =
        post(
            () -> {
              flash("Saved");
              saveFails = true;
            });

    assertThat(answer.text()).isEqualTo("done");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRequestWhoseSessionHasEndedMeanwhileLeavesTheCookieAlone(boolean emptiesIt) {
    TestResponse answer =
        post(
            () -> {
              session().compute("user", (key, before) -> emptiesIt ? null : 2);
              stored.clear();
            });

    assertThat(answer.headers().containsKey("Set-Cookie")).isFalse();
    assertThat(stored).isEmpty();
  }
}
