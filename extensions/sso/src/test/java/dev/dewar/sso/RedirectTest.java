package dev.dewar.sso;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.renderTemplateString;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Decorator;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.auth.LoginTracker;
import dev.dewar.i18n.I18n;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Conflict;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all logins by redirect share: the state, next, the app's function and the pages. */
class RedirectTest {
  @AutoClose private final OAuthStandIn provider = new OAuthStandIn();
  @AutoClose private final Site site = newSite();

  private Site newSite() {
    return provider.configure(new Site(), "CORP").add(new OpenIdConnect("corp", "R & D"));
  }

  private String answer(String query) {
    return provider.approve(site.start("corp" + query));
  }

  @Test
  void theLoginViewListsTheProvidersWithNext() {
    String page = site.browser.followRedirects(true).get("/shop/me?a=1").text();

    assertThat(page).contains("Log in with R &amp; D", "href=\"/shop/sso/corp?next=");
    assertThat(page).containsPattern("next=(/|%2F)shop(/|%2F)me");
  }

  @Test
  void templatesAreGivenTheProviders() {
    String source =
        "{% for p in sso_providers() %}{{ p.name }} {{ p.label }} {{ p.url }}{% endfor %}";
    site.app
        .get("/list", request -> renderTemplateString(source, Map.of()))
        .decorate(Decorator.PUBLIC);

    assertThat(site.browser.get("/shop/list").text()).isEqualTo("corp R &amp; D /shop/sso/corp");
  }

  @Test
  void aLoginEndsAtItsNext() {
    assertThat(site.browser.get(answer("?next=/shop/me%3Fa%3D1")).header("Location"))
        .isEqualTo("/shop/me?a=1");
    assertThat(site.user()).isEqualTo("u1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "https://elsewhere.test/", "//elsewhere.test", "/other", "/shop/../x"})
  void aForeignNextLeadsToTheRoot(String next) {
    assertThat(site.browser.get(answer("?next=" + next)).header("Location")).isEqualTo("/shop/");
  }

  @Test
  void aNextTooLongForACookieLeadsToTheRoot() {
    assertThat(site.browser.get(answer("?next=/shop/" + "a".repeat(5000))).header("Location"))
        .isEqualTo("/shop/");
  }

  @Test
  void aSecondTabFinishesAfterTheFirstHasLoggedIn() {
    String first = answer("?next=/shop/a");
    String second = answer("?next=/shop/b");

    assertThat(site.browser.get(first).header("Location")).isEqualTo("/shop/a");
    assertThat(site.browser.get(second).header("Location")).isEqualTo("/shop/b");
  }

  @Test
  void abandonedLoginsDoNotPileUp() {
    for (int i = 0; i < 40; i++) {
      site.start("corp?next=/shop/" + i);
    }

    TestResponse last = site.browser.get(answer(""));

    assertThat(last.request().headers().require("Cookie").length()).isBetween(1000, 3200);
    assertThat(site.user()).isEqualTo("u1");
  }

  @Test
  void aUserWhoStartsALoginStaysLoggedIn() {
    site.browser.get(answer(""));
    site.browser.editSession(session -> session.put("cart", "tea"));

    assertThat(site.start("corp")).startsWith(provider.url);
    assertThat(site.user()).isEqualTo("u1");
    assertThat(site.browser.session()).containsEntry("cart", "tea");
  }

  @Test
  void anAnswerWorksOnce() {
    String answer = answer("");
    site.browser.get(answer);

    TestResponse again = site.browser.get(answer);

    assertThat(again.status()).isEqualTo(400);
    assertThat(again.text()).contains("was used already", "Try again");
    assertThat(provider.asked).containsOnlyOnce("/token");
  }

  @Test
  void anAnswerThatIsReplayedWithItsCookieIsRefused() {
    String answer = answer("");
    String cookie = site.browser.get(answer).request().headers().require("Cookie");

    assertThat(
            new TestClient(site.app)
                .get(answer, request -> request.header("Cookie", cookie))
                .status())
        .isEqualTo(400);
    assertThat(site.identities).hasSize(1);
  }

  @Test
  void anAnswerForAnotherBrowserIsRefused() {
    assertThat(new TestClient(site.app).get(answer("")).status()).isEqualTo(400);
    assertThat(provider.asked).doesNotContain("/token");
    assertThat(site.log()).contains("another host name");
  }

  @Test
  void anotherLoginsCodeIsRefused() {
    String stolen = Site.query(answer("")).require("code");

    assertThat(site.browser.get(answer("").replaceFirst("code=.*", "code=" + stolen)).status())
        .isEqualTo(400);
  }

  @ParameterizedTest
  @CsvSource({
    "state=\\w+, state=",
    "state=\\w+, state=%00%ff",
    "(state=\\w{8})\\w+, $1",
    "&code=.*, ''",
    "&code=.*, &code=%20",
    "&code=, &code=a&code="
  })
  void aMalformedAnswerIsRefused(String part, String replacement) {
    assertThat(site.browser.get(answer("").replaceFirst(part, replacement)).status())
        .isEqualTo(400);
  }

  @Test
  void anExpiredLoginIsRefused() {
    String answer = answer("");
    site.set("SSO_LOGIN_LIFETIME", "0s");

    assertThat(site.browser.get(answer).status()).isEqualTo(400);
  }

  @Test
  void anAnswerAtAnotherProvidersCallbackIsRefused() {
    provider.configure(site, "OTHER").add(new OpenIdConnect("other", "Other"));

    assertThat(site.browser.get(answer("").replace("/corp/", "/other/")).status()).isEqualTo(400);
    assertThat(provider.asked).doesNotContain("/token");
  }

  @Test
  void anotherInstanceFinishesTheLogin() {
    try (Site second = newSite()) {
      var browser =
          new TestClient(
              request ->
                  (request.path().endsWith("/callback") ? second : site).app.handle(request));

      browser.get(provider.approve(browser.get("/shop/sso/corp").header("Location")));

      assertThat(second.identities).hasSize(1);
      assertThat(browser.get("/shop/me").text()).isEqualTo("u1");
    }
  }

  @ParameterizedTest
  @CsvSource({
    ", http://localhost/shop",
    "https://example.test, https://example.test/shop",
    "https://example.test/edge/läden/, https://example.test/edge/l%C3%A4den"
  })
  void theCallbackComesFromBaseUrlOrElseTheRequest(String base, String root) {
    site.set("BASE_URL", base);

    assertThat(Site.query(site.start("corp")).get("redirect_uri"))
        .isEqualTo(root + "/sso/corp/callback");
  }

  @Test
  void behindATrustedProxyTheCallbackIsHttps() {
    site.set("TRUSTED_PROXY_HEADERS", "proto");

    String page =
        site.browser
            .get("/shop/sso/corp", request -> request.header("X-Forwarded-Proto", "https"))
            .header("Location");

    assertThat(Site.query(page).get("redirect_uri")).startsWith("https://localhost/shop/");
  }

  @Test
  void aSecondFactorComesBetween() {
    site.app
        .extension(Auth.class)
        .loginTracker(
            new LoginTracker() {
              @Override
              public String begin(Account user, Kind kind) {
                throw abort(redirect("/shop/code?then=" + Auth.nextUrl("/shop/")));
              }

              @Override
              public String resume(Account user, Kind kind, String ticket) {
                return ticket;
              }

              @Override
              public void loggedIn(Account user) {}

              @Override
              public void loggedOut(Account user) {}
            });

    assertThat(site.browser.get(answer("?next=/shop/me")).header("Location"))
        .isEqualTo("/shop/code?then=/shop/me");
    assertThat(site.user()).isNull();
  }

  @Test
  void theCallbackIsTheSameInEveryLanguage() {
    site.set("LANGUAGES", "de").app.install(new I18n().languageInUrls());

    String answer = provider.approve(site.browser.get("/shop/de/sso/corp").header("Location"));

    assertThat(answer).startsWith("http://localhost/shop/sso/corp/callback?");
    assertThat(site.browser.get(answer).header("Location")).isEqualTo("/shop/de/");
  }

  @Test
  void withStrictCookiesTheSiteSendsTheAnswerAgain() {
    site.set("SESSION_COOKIE_SAMESITE", "Strict");

    site.browser.get(
        site.browser.get(answer("") + "&a=日\"").header("Refresh").replace("0; url=", ""));

    assertThat(site.user()).isEqualTo("u1");
  }

  @Test
  void aHostPrefixGuardsTheLoginsCookieToo() {
    site.set("SESSION_COOKIE_NAME", "__Host-id");

    assertThat(site.browser.get("/shop/sso/corp").header("Set-Cookie"))
        .startsWith("__Host-id_sso_")
        .contains("Secure", "HttpOnly")
        .doesNotContain("/shop");
  }

  @Test
  void noUserIsA403() {
    site.users = identity -> null;

    TestResponse page = site.browser.get(answer(""));

    assertThat(page.status()).isEqualTo(403);
    assertThat(page.text()).contains("Your account with R &amp; D has no access");
    assertThat(site.user()).isNull();
  }

  @Test
  void theFunctionsRedirectPassesThrough() {
    site.users =
        identity -> {
          throw abort(redirect("/shop/welcome"));
        };

    TestResponse response = site.browser.get(answer(""));

    assertThat(response.header("Location")).isEqualTo("/shop/welcome");
    assertThat(response.header("Set-Cookie")).contains("session_sso_", "Max-Age=0");
  }

  @Test
  void theFunctionsErrorReachesTheAppsHandler() {
    site.app.errorHandler(409, error -> "Own: " + error.description());
    site.users =
        identity -> {
          throw new Conflict("Taken");
        };

    assertThat(site.browser.get(answer("")).text()).isEqualTo("Own: Taken");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLoginIsRememberedOnlyIfTheAppAsks(boolean remember) {
    site.sso.remember(remember);

    site.browser.get(answer(""));

    assertThat(site.browser.cookies().get("remember_token") != null).isEqualTo(remember);
  }

  @ParameterizedTest
  @CsvSource({"access_denied, 403", "server_error, 502"})
  void aProvidersErrorIsLoggedButNotShown(String error, int status) {
    String answer =
        answer("").replaceFirst("code=.*", "error=" + error + "&error_description=Call+us");

    TestResponse page = site.browser.get(answer);

    assertThat(page.status()).isEqualTo(status);
    assertThat(page.text()).doesNotContain("Call us");
    assertThat(site.log()).contains(error + ": Call us");
  }

  @Test
  void aFailureIsInTheVisitorsLanguage() {
    site.set("LANGUAGES", "de").app.install(new I18n());

    assertThat(
            site.browser
                .get("/shop/sso/corp/callback", request -> request.header("Accept-Language", "de"))
                .text())
        .contains("Diese Anmeldung ist abgelaufen", "Erneut versuchen");
  }

  @Test
  void anUnknownProviderIsA404() {
    assertThat(site.browser.get("/shop/sso/nobody").status()).isEqualTo(404);
  }

  @Test
  void noThreadOfTheClientKeepsTheAppsClassLoader() {
    Thread own = Thread.currentThread();
    ClassLoader before = own.getContextClassLoader();
    ClassLoader ofTheWar = new ClassLoader(before) {};
    own.setContextClassLoader(ofTheWar);
    try {
      site.browser.get(answer(""));
    } finally {
      own.setContextClassLoader(before);
    }

    assertThat(site.user()).isEqualTo("u1");
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> thread.getName().matches("HttpClient-.*|dewar-sso"))
        .isNotEmpty()
        .noneMatch(thread -> ofTheWar.equals(thread.getContextClassLoader()));
  }
}
