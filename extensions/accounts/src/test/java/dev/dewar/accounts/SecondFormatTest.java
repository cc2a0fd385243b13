package dev.dewar.accounts;

import static dev.dewar.accounts.Browser.pathOf;
import static dev.dewar.accounts.Site.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.auth.Auth;
import dev.dewar.auth.Identity;
import dev.dewar.toolkit.http.Cookie;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens the tables, cookies, tokens and links that release 0.2.0 wrote. Those files never change.
 */
@Timeout(120)
class SecondFormatTest {
  static final Path STORED = Path.of("src/test/resources/stored/2");
  static final String ADA = "ada@example.test";
  static final Identity GRACE =
      new Identity(
          "Work",
          "https://work.test",
          "g-1",
          "grace@example.test",
          "Grace",
          Set.of("editor"),
          Map.of());

  private static final Properties stored = new Properties();
  private static Site site;

  private final Browser browser = site.browser();

  static Site siteIn(Path instance) {
    var opened =
        new Site(
            new Accounts(),
            app -> {
              app.config().put("INSTANCE_PATH", instance).put("DATABASE_TEMPORARY", false);
              List.of(
                      "PERMANENT_SESSION_LIFETIME",
                      "REMEMBER_COOKIE_DURATION",
                      "JWT_LIFETIME",
                      "ACCOUNTS_LINK_LIFETIME",
                      "ACCOUNTS_REFRESH_LIFETIME")
                  .forEach(key -> app.config().put(key, Duration.ofDays(36_500)));
            });
    opened.app.get(
        "/work", request -> Auth.loginAndRedirect(opened.accounts.userOf(GRACE), false, "/shop/"));
    return opened;
  }

  @BeforeAll
  static void open(@TempDir Path instance) throws IOException {
    stored.load(new StringReader(Files.readString(STORED.resolve("values.properties"))));
    Files.copy(STORED.resolve("database.mv.db"), instance.resolve("database.mv.db"));
    site = siteIn(instance);
  }

  @AfterAll
  static void close() {
    site.close();
  }

  private static byte[] bytes(String name) {
    return Base64.getDecoder().decode(stored.getProperty(name));
  }

  private Browser withCookie(String name, String value) {
    browser.client.cookies().set(Cookie.of(name, stored.getProperty(value)).path("/shop"));
    return browser;
  }

  @Test
  void aUsersRoles() {
    assertThat(site.find(ADA).roles()).containsExactlyInAnyOrder("admin", "éditeur");
  }

  @ParameterizedTest
  @ValueSource(strings = {"session", "remember_token"})
  void aCookie(String name) {
    assertThat(withCookie(name, name).who()).isEqualTo(ADA);
  }

  @Test
  void aSessionThatWasEndedStaysEnded() {
    assertThat(withCookie("session", "ended_session").who()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"api_token", "access_token"})
  void aBearerToken(String name) {
    assertThat(browser.withToken("/me", stored.get(name)).text()).isEqualTo(ADA);
  }

  @Test
  void aRefreshToken() {
    var tokens =
        browser.api("/token/refresh", Map.of("refresh_token", stored.get("refresh_token")));

    assertThat(browser.withToken("/me", tokens.get("access_token")).text()).isEqualTo(ADA);
  }

  @Test
  void theSecretOfOneTimeCodes() {
    assertThat(pathOf(browser.logIn(ADA, PASSWORD))).isEqualTo("/account/second-factor");

    browser.post(
        "/account/second-factor",
        "code",
        new Browser.Factor(stored.getProperty("totp"), List.of()).nextCode());

    assertThat(browser.who()).isEqualTo(ADA);
  }

  @Test
  void aRecoveryCode() {
    browser.logIn(ADA, PASSWORD);

    browser.post("/account/second-factor", "code", stored.getProperty("recovery_code"));

    assertThat(browser.who()).isEqualTo(ADA);
  }

  @Test
  void aPasskey() throws Exception {
    var phone = new Authenticator();
    phone.id = bytes("passkey_id");
    phone.handle = stored.getProperty("passkey_handle");
    phone.key =
        new KeyPair(
            null,
            KeyFactory.getInstance("EC")
                .generatePrivate(new PKCS8EncodedKeySpec(bytes("passkey_key"))));

    assertThat(phone.logIn(browser)).isEqualTo(ADA);
  }

  @Test
  void aProvidersUser() {
    browser.get("/work");

    assertThat(browser.who()).isEqualTo("grace@example.test");
  }

  @Test
  void aLinkToRegister() {
    browser.choose(stored.getProperty("register_link"), PASSWORD);

    assertThat(site.loggedIn("new@example.test").who()).isEqualTo("new@example.test");
  }

  @Test
  void aLinkToResetAPassword() {
    browser.choose(stored.getProperty("reset_link"), "another password");
    Browser later = site.browser();
    later.logIn("forgetful@example.test", "another password");

    assertThat(later.who()).isEqualTo("forgetful@example.test");
  }

  @Test
  void aLinkToChangeAnAddress() {
    browser.logIn("moving@example.test", PASSWORD);

    browser.post(stored.getProperty("email_link"));

    assertThat(browser.who()).isEqualTo("moved@example.test");
  }
}
