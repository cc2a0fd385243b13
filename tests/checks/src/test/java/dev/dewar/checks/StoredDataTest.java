package dev.dewar.checks;

import static dev.dewar.Web.getFlashedMessages;
import static dev.dewar.Web.session;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.FlashMessage;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.database.Database;
import dev.dewar.jobs.Jobs;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.Markup;
import dev.dewar.toolkit.security.Passwords;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens what the first release stored. The files never change: a new format gets a folder beside
 * them.
 */
class StoredDataTest {
  private static final Path STORED = Path.of("src/test/resources/stored/1");
  private static final Duration CENTURY = Duration.ofDays(36_500);

  record User(String loginId, String passwordHash, String tokenBinding) implements Account {}

  record Order(String text, long id, BigDecimal price, ZonedDateTime due, List<UUID> parts) {}

  @AutoClose private final Dewar app = new Dewar(StoredDataTest.class);
  private final Properties stored = new Properties();
  private final TestClient client = new TestClient(app);

  @BeforeEach
  void setUp() throws IOException {
    stored.load(new StringReader(Files.readString(STORED.resolve("values.properties"))));
    app.config()
        .put("SECRET_KEY", "the key of the stored data")
        .put("PERMANENT_SESSION_LIFETIME", CENTURY)
        .put("REMEMBER_COOKIE_DURATION", CENTURY);
    app.install(
        new Auth(
            Map.of("ada", new User("ada", stored.getProperty("scrypt"), "ada@example.com"))::get));
    app.get("/me", request -> Auth.currentUser(User.class).loginId);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scrypt", "pbkdf2"})
  void aPasswordHash(String method) {
    assertThat(Passwords.checkPasswordHash(stored.getProperty(method), "pässword 日本")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "session, Cookie, session=",
    "remember, Cookie, remember_token=",
    "bearer, Authorization, 'Bearer '"
  })
  void aLogin(String kind, String header, String start) {
    assertThat(
            client
                .get("/me", request -> request.header(header, start + stored.getProperty(kind)))
                .text())
        .isEqualTo("ada");
  }

  @Test
  void aSessionsValuesAndMessages() {
    Context context =
        app.testRequestContext(
            Request.builder("GET", "/").cookie("session", stored.getProperty("session")).build());
    try (context) {
      assertThat(session().get("values"))
          .asInstanceOf(InstanceOfAssertFactories.MAP)
          .containsOnly(
              Map.entry("text", "Zoë 日本"),
              Map.entry("number", 1L << 40),
              Map.entry("bytes", new byte[] {0, -1}),
              Map.entry("markup", Markup.of("<b>")),
              Map.entry("id", new UUID(0, 7)),
              Map.entry("time", Instant.parse("2026-01-02T03:04:05Z")),
              Map.entry("list", List.of(1.5, true)),
              Map.entry("tag", Map.of(" t", 1)));
      assertThat(getFlashedMessages()).containsExactly(new FlashMessage("info", "Saved"));
    }
  }

  @Test
  void tokens() throws Exception {
    assertThat(app.signer("invite").unsign(stored.getProperty("signed"), CENTURY))
        .isEqualTo("Zoë 日本");
    app.runInContext(
        () ->
            assertThat(
                    Auth.userOfToken(User.class, stored.getProperty("timed"), "reset", CENTURY)
                        .loginId)
                .isEqualTo("ada"));
  }

  @Test
  void aQueuedJobAndAFailedOne(@TempDir Path instance) throws Exception {
    Files.copy(STORED.resolve("database.mv.db"), instance.resolve("database.mv.db"));
    app.config().put("INSTANCE_PATH", instance);
    app.install(new Database());
    Jobs jobs = app.install(new Jobs());
    var ran = new ArrayList<Order>();
    jobs.define("order", Order.class, ran::add);

    try (app) {
      app.runInContext(() -> jobs.failed().forEach(job -> jobs.retry(job.id())));
      Jobs.runAll(app);
    }

    var due = ZonedDateTime.parse("2026-10-25T02:30+01:00[Europe/Paris]");
    assertThat(ran)
        .containsExactlyInAnyOrder(
            new Order("Zoë 日本", 1L << 40, new BigDecimal("1.50"), due, List.of(new UUID(0, 7))),
            new Order("failed", 1, BigDecimal.ONE, due, List.of()));
  }
}
