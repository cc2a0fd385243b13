package dev.dewar.behaviour.debug;

import static dev.dewar.Web.renderTemplate;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.behaviour.AppTest;
import dev.dewar.toolkit.http.RequestBuilder;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DebugPageTest extends AppTest {
  @BeforeEach
  void debug() {
    app.config().put("DEBUG", true).put("SECRET_KEY", "configured-secret");
    app.route(
            "/fail/<name>",
            request -> {
              throw new IllegalStateException(
                  "<script> " + request.form().get("password") + " configured-secret",
                  new IOException("postgres://ada:url-secret@db"));
            })
        .methods("GET", "POST")
        .endpoint("fail");
  }

  @Test
  void itShowsCausesRouteAndRequestButNoSecretAndNoMarkup() {
    var page =
        client.post(
            "/fail/<i>?q=<b>&api_token=query-secret",
            request ->
                request
                    .form("password", "form-secret")
                    .cookie("a", "cookie-secret")
                    .header("Authorization", "Bearer header-secret"));
    assertThat(page.status()).isEqualTo(500);
    assertThat(page.text())
        .contains(
            "IllegalStateException",
            "&lt;script&gt;",
            "Caused by java.io.IOException",
            "/fail/&lt;name&gt;",
            "DebugPageTest.java",
            "&lt;b&gt;")
        .doesNotContain("-secret", "<script", "<i>", "<b>");
    assertThat(page.header("Content-Security-Policy")).startsWith("default-src 'none'");
  }

  static Stream<Consumer<RequestBuilder>> strangers() {
    return Stream.of(
        request -> request.remoteAddr("192.0.2.1"),
        request -> request.host("rebound.test"),
        request -> request.host("127.0.0.1.evil.test"),
        request -> request.header("X-Forwarded-For", "127.0.0.1"));
  }

  @ParameterizedTest
  @MethodSource("strangers")
  void nobodyElseSeesIt(Consumer<RequestBuilder> stranger) {
    app.config().put("TRUSTED_PROXY_HEADERS", "for");
    assertThat(client.get("/fail/a", stranger).text() + client.get("/fial/a", stranger).text())
        .contains("Internal Server Error", "Not Found")
        .doesNotContain("IllegalState", "/fail");
  }

  @Test
  void itNeedsDebugMode() {
    app.config().put("DEBUG", false);
    assertThat(get("/fail/a") + get("/fial/a")).doesNotContain("IllegalState", "/fail");
  }

  @Test
  void aTemplatesErrorShowsItsLine() {
    app.templateLoader(name -> "first\n<p>{{ user.name }}");
    app.get("/", request -> renderTemplate("page.html"));
    assertThat(get("/"))
        .contains("Template page.html, line 2", "<mark>   2  &lt;p&gt;{{ user.name }}</mark>");
  }

  @Test
  void aMissListsTheNearestRoutesFirst() {
    assertThat(client.get("/fial/a").status()).isEqualTo(404);
    assertThat(get("/fial/a"))
        .containsSubsequence("Nearest routes", "/fail/&lt;name&gt;", "/static/");
  }

  @Test
  void aFileInputWithoutMultipartIsExplained() {
    app.post("/require", request -> request.files().require("photo").filename());
    app.post("/get", request -> request.files().get("photo").filename());
    for (String path : List.of("/require", "/get")) {
      assertThat(client.post(path, request -> request.form("photo", "cat.png")).text())
          .contains("multipart/form-data");
    }
  }

  @Test
  void aFormPostedWithoutItsSlashIsExplainedAndStillRedirected() {
    app.post("/save/", request -> "saved");
    var response = client.post("/save");
    assertThat(response.status()).isEqualTo(308);
    assertThat(response.header("Location")).endsWith("/save/");
    assertThat(response.text()).contains("final slash", "url_for");
  }
}
