package dev.dewar.i18n;

import static dev.dewar.Web.renderTemplateString;
import static dev.dewar.Web.session;
import static dev.dewar.Web.urlFor;
import static dev.dewar.i18n.I18n.gettext;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.auth.Auth;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Response;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The language in the URL, of an app that is itself under a prefix. */
class LanguageInUrlsTest {
  @TempDir Path folder;
  private Site site;
  private Dewar app;

  @BeforeEach
  void open() {
    site = new Site(folder).hello("de", "Hallo").hello("pt_BR", "Oi");
    app = site.app;
    app.config().put("APPLICATION_ROOT", "/shop");
    app.install(new I18n().languageInUrls());
    app.get("/", request -> gettext("Hello")).endpoint("index");
    app.get("/links/", request -> renderTemplateString(request.args().require("t"), Map.of()))
        .endpoint("links");
  }

  private String render(String language, String template) {
    return new TestClient(app)
        .get(
            "/shop" + language + "/links/",
            request -> request.query("t", template).header("Accept-Language", "pt"))
        .text();
  }

  @Test
  void theUrlComesBeforeTheBrowser() {
    TestResponse response = site.get("/shop/de/", "pt");

    assertThat(response.text()).isEqualTo("Hallo");
    assertThat(response.header("Vary")).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "/de | url_for('index')                        | /shop/de/",
        "``  | url_for('index')                        | /shop/pt-BR/",
        "/de | url_for('index', _lang='en', q=1)       | /shop/en/?q=1",
        "/de | url_for('index', _external=true)        | http://localhost/shop/de/",
        "/de | url_for('static', filename='a.css')     | /shop/static/a.css",
        "/de | get_locales()[0].url.split('?')[0]      | /shop/en/links/"
      })
  void linksKeepTheLanguage(String language, String expression, String url) {
    assertThat(render(language, "{{ " + expression + " }}")).isEqualTo(url);
  }

  @Test
  void anUnknownLanguageInALinkIsRefused() {
    assertThatThrownBy(() -> render("/de", "{{ url_for('index', _lang='xx') }}"))
        .hasStackTraceContaining("none of the app's languages");
  }

  @ParameterizedTest
  @CsvSource({"/shop/de, /shop/de/", "/shop/de/links, /shop/de/links/"})
  void aRedirectToASlashKeepsTheLanguage(String path, String location) {
    assertThat(site.get(path, "en").header("Location")).endsWith(location);
  }

  @Test
  void anotherFirstSegmentIsNotFound() {
    assertThat(site.get("/shop/fr/", "en").status()).isEqualTo(404);
  }

  @Test
  void theSessionIsTheSameInEveryLanguage() {
    app.get(
        "/count",
        request -> "" + session().merge("n", 1, (one, other) -> ((Number) one).intValue() + 1));
    var client = new TestClient(app);

    assertThat(client.get("/shop/de/count").header("Set-Cookie")).contains("Path=/shop;");
    assertThat(client.get("/shop/en/count").text()).isEqualTo("2");
  }

  @Test
  void middlewareThatGuardsAPathIsNotSteppedAround() {
    app.use(
        next ->
            request ->
                request.path().startsWith("/links")
                    ? Response.empty().status(403)
                    : next.handle(request));

    assertThat(site.get("/shop/de/links/", "en").status()).isEqualTo(403);
  }

  @Test
  void aLoginGoesOnToAPageOfAnotherLanguage() {
    app.get("/login", request -> Auth.nextUrl("elsewhere"));

    assertThat(site.get("/shop/de/login?next=/shop/en/links/", "en").text())
        .isEqualTo("/shop/en/links/");
  }

  @Test
  void aMailLinksInItsOwnLanguage() {
    app.config().put("BASE_URL", "https://example.com");

    assertThat(site.in("de", () -> urlFor("index"))).isEqualTo("https://example.com/shop/de/");
  }

  @Test
  void checkStillFindsAMissingVariable() {
    app.get("/<int:id>", request -> "").endpoint("item");
    site.file("resources/templates/page.html", "{{ url_for('item', _lang='de') }}");

    assertThat(app.check()).singleElement().asString().contains("needs a value for 'id'");
  }
}
