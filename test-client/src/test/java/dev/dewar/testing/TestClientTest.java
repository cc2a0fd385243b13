package dev.dewar.testing;

import static dev.dewar.Web.g;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.renderTemplate;
import static dev.dewar.Web.urlFor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.Key;
import dev.dewar.Rendering;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(NoLeakedContexts.class)
class TestClientTest {
  private final Dewar app = new Dewar(TestClientTest.class);
  private final TestClient client = new TestClient(app);

  private static TestClient after(String setCookie) {
    var browser =
        new TestClient(
            request ->
                request.path().equals("/a/set")
                    ? Response.empty().header("Set-Cookie", setCookie)
                    : Response.text(request.cookies().get("c", "-")));
    browser.get("https://www.example.test/a/set");
    return browser;
  }

  @ParameterizedTest
  @CsvSource({
    "c=1, https://www.example.test/a/x, 1",
    "c=1, https://www.example.test/ab, -",
    "c=1; Path=/, https://www.example.test/b, 1",
    "c=1; Path=/, https://sub.www.example.test/, -",
    "c=1; Path=/; Domain=example.test, https://api.example.test/, 1",
    "c=1; Path=/; Domain=other.test, https://other.test/, -",
    "c=1; Path=/; Secure, http://www.example.test/, -",
    "c=1; Path=/; Max-Age=0, https://www.example.test/, -",
    "'c=1; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT', https://www.example.test/, -"
  })
  void cookiesFollowABrowsersRules(String setCookie, String url, String expected) {
    assertThat(after(setCookie).get(url).text()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"302, GET null", "303, GET null", "307, POST kept", "308, POST kept"})
  void aRedirectKeepsTheBodyOnlyWhereABrowserWould(int status, String expected) {
    app.post("/from", request -> redirect("to", status));
    app.route("/to", request -> request.method() + " " + request.form().get("f"))
        .methods("GET", "POST");
    var response = client.followRedirects(true).post("/from", request -> request.form("f", "kept"));
    assertThat(response.text()).isEqualTo(expected);
    assertThat(response.history()).extracting(TestResponse::status).containsExactly(status);
  }

  @Test
  void aLoopIsAnErrorAndAnotherSiteIsNotFollowed() {
    app.get("/loop", request -> redirect("/loop"));
    app.get("/away", request -> redirect("https://elsewhere.test/"));
    client.followRedirects(true);
    assertThatThrownBy(() -> client.get("/loop")).hasMessageContaining("20 redirects");
    assertThat(client.get("/away").status()).isEqualTo(302);
  }

  @Test
  void aBaseUrlMountsTheApp() {
    app.get("/", request -> urlFor("index", Map.of("_external", true))).endpoint("index");
    assertThat(client.baseUrl("https://example.test:8443/shop").get("/").text())
        .isEqualTo("https://example.test:8443/shop/");
    assertThat(client.follow("/shop/").status()).isEqualTo(200);
    assertThat(client.follow("/").status()).isEqualTo(404);
  }

  @Test
  void aResponseShowsItsContextAndTemplates() {
    Key<String> user = Key.named("user");
    app.templateLoader(name -> "{{ n }}");
    app.get(
        "/",
        request -> {
          g().put(user, "Ada");
          return renderTemplate("page.html", Map.of("n", 1));
        });
    var response = client.get("/", request -> request.query("q", "a&b"));
    assertThat(response.context().g().get(user)).isEqualTo("Ada");
    assertThat(response.context().request().args().get("q")).isEqualTo("a&b");
    assertThat(response.templates()).containsExactly(new Rendering("page.html", Map.of("n", 1)));
  }

  @Test
  void underTestingAnExceptionReachesTheTestAsItIs() {
    var failure = new IOException("disk");
    app.config().put("TESTING", true);
    app.get(
        "/",
        request -> {
          throw failure;
        });
    assertThatThrownBy(() -> client.get("/")).isSameAs(failure);
  }

  @Test
  void requestsMeetAServersGuards() {
    app.post("/<path:rest>", request -> request.form().toString());
    assertThat(client.post("/a/%2e%2e/b").status()).isEqualTo(400);
    assertThat(client.post("/a", request -> request.form("big", "x".repeat(500_001))).status())
        .isEqualTo(413);
  }

  @Test
  void aSecureSessionOverHttpIsExplained() {
    app.config().put("SECRET_KEY", "k").put("SESSION_COOKIE_SECURE", true);
    assertThatThrownBy(() -> client.editSession(session -> session.put("a", 1)))
        .hasMessageContaining("baseUrl with https");
  }
}
