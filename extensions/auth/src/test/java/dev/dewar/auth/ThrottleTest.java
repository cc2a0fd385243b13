package dev.dewar.auth;

import static dev.dewar.Web.abort;
import static dev.dewar.auth.Auth.authenticate;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.security.Passwords;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Logins that overlap, or that meet an outage. */
@Timeout(60)
class ThrottleTest {
  private static final Account ADA =
      new AuthTest.User(
          "ada", Passwords.generatePasswordHash("right", "pbkdf2:sha256:1"), Set.of(), true, "");

  @AutoClose private final Dewar app = new Dewar(ThrottleTest.class);

  @AutoClose("shutdownNow")
  private final ExecutorService visitors = Executors.newCachedThreadPool();

  private volatile boolean away;

  @BeforeEach
  void setUp() {
    app.config().put("SECRET_KEY", "secret");
    app.install(new Auth(id -> ADA));
    app.post(
        "/<password>",
        request ->
            authenticate("ada", (String) request.viewArgs().get("password"), this::load) == null
                ? abort(422)
                : "in");
    app.start();
  }

  private Account load(String name) {
    if (away) {
      throw new IllegalStateException("The database is away.");
    }
    LockSupport.parkNanos(20_000_000);
    return ADA;
  }

  private List<Integer> logInAtOnce(int count, String password) {
    return Stream.generate(
            () ->
                CompletableFuture.supplyAsync(
                    () -> new TestClient(app).post("/" + password).status(), visitors))
        .limit(count)
        .toList()
        .stream()
        .map(CompletableFuture::join)
        .toList();
  }

  @Test
  void anOutageIsNoWrongPassword() {
    away = true;
    assertThat(logInAtOnce(8, "right")).containsOnly(500);

    away = false;

    assertThat(logInAtOnce(1, "right")).containsOnly(200);
  }

  @Test
  void aBurstOfRightPasswordsIsLetIn() {
    assertThat(logInAtOnce(40, "right")).containsOnly(200);
  }

  @Test
  void aBurstOfGuessesGetsNoMoreTriesThanTheLimit() {
    assertThat(logInAtOnce(40, "wrong"))
        .containsOnly(422, 429)
        .filteredOn(status -> status == 422)
        .hasSize(5);
  }
}
