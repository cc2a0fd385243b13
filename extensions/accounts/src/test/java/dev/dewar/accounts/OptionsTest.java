package dev.dewar.accounts;

import static dev.dewar.accounts.Browser.pathOf;
import static dev.dewar.accounts.Site.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.accounts.AccountEvent.Kind;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.database.Database;
import dev.dewar.i18n.I18n;
import dev.dewar.mail.MailMessage;
import dev.dewar.mail.Mailer;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Turning parts off, replacing them, and setting the extension up wrongly. */
@Timeout(120)
class OptionsTest {
  @Test
  void aFlowThatIsOffHasNoRouteAndNoLink() {
    try (var site =
        new Site(new Accounts().without(AccountFlow.values()).afterLogin("me"), app -> {})) {
      assertThat(site.app.routes().stream().map(route -> route.rule().endpoint()).distinct())
          .filteredOn(endpoint -> endpoint.startsWith("account."))
          .containsExactlyInAnyOrder(
              "account.static",
              "account.home",
              "account.login",
              "account.logout",
              "account.second_factor",
              "account.reauthenticate");
      assertThat(site.browser().get("/account/login").text())
          .doesNotContain("<form", "register", "forgot");
      assertThat(site.app.check()).isEmpty();
    }
  }

  @Test
  void aPageAMailAndATemplateAreReplaced() {
    var queued = new ArrayList<MailMessage>();
    var accounts =
        new Accounts()
            .without(AccountFlow.CONFIRMATION)
            .afterLogin("me")
            .replace("export", request -> "Ask the office")
            .mail(AccountMail.RESET, queued::add);
    Map<String, String> own =
        Map.of(
            "account/mail/reset.txt",
            "Psst from {{ site }}\n{{ link }}",
            "account/mail/reset.html",
            "<b>{{ site }}</b>");
    try (var site =
        new Site(
            accounts,
            app -> {
              app.templateLoader(own::get);
              app.config().put("SITE_NAME", "A & B").put("BASE_URL", "https://example.test/shop");
            })) {
      Browser browser = site.browser();

      TestResponse landed =
          browser.post(
              "/account/register",
              "email",
              "ada@b.test",
              "password",
              PASSWORD,
              "passwordAgain",
              PASSWORD);
      site.browser().post("/account/forgot", "email", "ada@b.test");

      assertThat(landed.text()).isEqualTo("ada@b.test");
      assertThat(browser.get("/account/export").text()).isEqualTo("Ask the office");
      assertThat(pathOf(site.browser().get("/account/export"))).isEqualTo("/account/login");
      assertThat(Mailer.outbox(site.app)).isEmpty();
      assertThat(queued.get(0).subject()).isEqualTo("Psst from A & B");
      assertThat(queued.get(0).text()).startsWith("https://example.test/shop/account/reset/");
      assertThat(queued.get(0).html()).isEqualTo("<b>A &amp; B</b>");
    }
  }

  @Test
  void aMailServerThatIsAwayIsSaidAndCostsNoAttemptAndNoChange() {
    var away = new AtomicBoolean(true);
    var accounts = new Accounts();
    for (AccountMail mail : AccountMail.values()) {
      accounts.mail(
          mail,
          message -> {
            if (away.get()) {
              throw new UncheckedIOException(new IOException("Connection refused"));
            }
            Mailer.send(message);
          });
    }
    try (var site = new Site(accounts, app -> {})) {
      String ada = site.newUser();
      for (String address : List.of(ada, ada, ada, ada, "nobody@example.test")) {
        TestResponse response = site.browser().post("/account/forgot", "email", address);
        assertThat(response.status()).isEqualTo(503);
        assertThat(response.text()).contains("The mail could not be sent.");
      }

      assertThat(site.loggedIn(ada).choose("/account/password", "a new password").text())
          .contains("Your password is changed.");
      away.set(false);
      assertThat(site.browser().post("/account/forgot", "email", ada).status()).isEqualTo(200);
    }
  }

  @Test
  void pagesAndMailsAreInTheVisitorsLanguageAlsoUnderAGuardRoundTheApp() {
    try (var site =
        new Site(
            new Accounts().urlPrefix("/konto"),
            app -> {
              app.config().put("LANGUAGES", "de").put("CSRF_ENABLED", false);
              app.install(new I18n().languageInUrls());
              app.decorate(Auth.rolesRequired("staff"));
            })) {
      var client = new TestClient(site.app);

      assertThat(
              client
                  .post("/shop/de/konto/register", request -> request.form("email", "ada@b.test"))
                  .text())
          .contains("<html lang=\"de\"", "Sehen Sie in Ihr Postfach");
      assertThat(site.lastMail("ada@b.test").text())
          .contains("Öffnen Sie", "/shop/de/konto/register/");
      assertThat(client.get("/shop/konto/static/passkeys.js").status()).isEqualTo(200);
    }
  }

  @Test
  void checkAsksForTheSitesAddressAndAMailServer() {
    try (var site = new Site(new Accounts(), app -> app.config().put("TESTING", false))) {
      assertThat(site.app.check().toString())
          .contains("Neither BASE_URL nor TRUSTED_HOSTS", "MAIL_SERVER is not set");
    }
  }

  @Entity
  record Nameless(@Id long id, String passwordHash) implements Account {
    Nameless() {
      this(0, "");
    }

    @Override
    public String loginId() {
      return "";
    }
  }

  private static void assertRefused(Consumer<Dewar> setUp, String message) {
    try (var app = new Dewar(OptionsTest.class)) {
      assertThatThrownBy(() -> setUp.accept(app)).hasMessageContaining(message);
    }
  }

  @Test
  void aMistakeInTheSetUpIsNamed() {
    assertRefused(app -> new Accounts(Nameless.class), "Nameless needs the field 'String email'");
    assertRefused(
        app -> app.install(new Accounts().replace("signup", request -> "")), "no page 'signup'");
    assertRefused(app -> app.install(new Accounts()).byUsername(), "before app.install");
    assertRefused(
        app -> List.of(new Accounts(), new Database()).forEach(app::install),
        "Install only one, before");
    assertRefused(
        app -> List.of(new Accounts(), new Auth(id -> null)).forEach(app::install),
        "has an Auth already");
    assertRefused(
        app -> List.of(new Auth(id -> null), new Accounts()).forEach(app::install),
        "an Auth of its own");
  }

  @Test
  void besideFlaskARememberedLoginStillHasItsTicket() {
    try (var site =
        new Site(
            new Accounts(),
            app -> app.config().put("BESIDE_FLASK", true).put("CSRF_ENABLED", false))) {
      String ada = site.newUser();
      site.run(
          () -> {
            site.accounts.revokeAll(site.accounts.setup.users.byLogin(ada));
            return ada;
          });
      var browser = new Browser(site.app);
      browser.client.post(
          "/shop/account/login",
          form -> form.form("login", ada).form("password", PASSWORD).form("remember", true));
      Browser later = browser.copy("remember_token", "remember_token_ticket");
      assertThat(later.who()).isEqualTo(ada);
      assertThat(browser.copy("remember_token_ticket").who()).isNull();

      browser.client.post("/shop/account/logout");
      later.client.cookies().remove("session");

      assertThat(later.who()).isNull();
    }
  }

  @Test
  void aReceiverThatFailsDoesNotTellThatAUserExists() {
    try (var site = new Site()) {
      site.accounts
          .signal(Kind.RESET_REQUESTED)
          .connect(
              event -> {
                throw new IllegalStateException("Broken");
              });

      assertThat(site.browser().post("/account/forgot", "email", site.newUser()).status())
          .isEqualTo(200);
    }
  }

  @Entity(name = "Careless")
  static class Careless implements Account {
    @Id @GeneratedValue Long id;
    String username;
    String passwordHash;
    String roles;

    @Column(nullable = false)
    String nickname;

    @Override
    public String loginId() {
      return id.toString();
    }

    @Override
    public String passwordHash() {
      return passwordHash;
    }
  }

  @Test
  void whatAnEntityLacksIsNamed() {
    try (var site = new Site(new Accounts(Careless.class), app -> {})) {
      assertThatThrownBy(() -> site.app.runInContext(() -> site.accounts.create("ada", "")))
          .hasMessageContainingAll("REGISTERING", "nickname");
      assertThatThrownBy(
              () -> site.app.runInContext(() -> site.accounts.create("ada", "", "admin")))
          .hasMessageContaining("a method roles()");
      assertThatThrownBy(site.app::start)
          .hasMessageContaining("@Column(unique = true) on its field 'username'");
    }
  }

  @Test
  void theAppsOwnViewCanDemandAFreshLogin() {
    try (var site = new Site()) {
      site.app.get("/payout", request -> "Sent").decorate(Accounts.freshLoginRequired());
      Browser browser = site.browser();
      browser.logIn(site.newUser(), PASSWORD, "remember", "on");

      assertThat(browser.get("/payout").text()).isEqualTo("Sent");
      assertThat(pathOf(browser.copy("remember_token").get("/payout")))
          .isEqualTo("/account/reauthenticate");
      assertThat(pathOf(site.browser().get("/payout"))).isEqualTo("/account/login");
      assertThat(site.browser().withToken("/payout", browser.newApiToken()).status())
          .isEqualTo(403);
    }
  }

  @Test
  void aWrongPasswordIsSignalledWithTheNameAsItWasTyped() {
    try (var site = new Site()) {
      var names = new ArrayList<String>();
      site.accounts.loginFailed().connect(names::add);

      site.loggedIn(site.newUser());
      site.browser().logIn("Nobody@example.test", PASSWORD);

      assertThat(names).containsExactly("Nobody@example.test");
    }
  }
}
