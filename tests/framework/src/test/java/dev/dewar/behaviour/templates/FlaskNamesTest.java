package dev.dewar.behaviour.templates;

import static dev.dewar.Web.renderTemplateString;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.Form;
import dev.dewar.Post;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an app that comes from Flask asks of a request, and the settings that it brings. */
class FlaskNamesTest {
  @AutoClose private final Dewar app = new Dewar(FlaskNamesTest.class);
  private final TestClient client = new TestClient(app).baseUrl("https://a.test/shop");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          request.values.q ~ request.values['f']  | queryform
          request.values.getlist('q')[1]          | second
          request.host_url                        | https://a.test/
          request.url_root                        | https://a.test/shop/
          request.base_url                        | https://a.test/shop/posts/7
          request.full_path                       | /posts/7?q=query
          request.referrer                        | https://b.test/
          request.url_rule                        | /posts/&lt;int:id&gt;
          request.url_rule.endpoint               | post
          request.user_agent                      | Lynx
          request.user_agent.string               | Lynx
          request.accept_languages.best           | de-CH
          """)
  void aTemplateHasTheRequestsAttributes(String expression, String printed) {
    app.config().put("TESTING", true);
    app.post(
            "/posts/<int:id>",
            request -> renderTemplateString("{{ " + expression + " }}", Map.of()))
        .endpoint("post");
    assertThat(
            client
                .post(
                    "/posts/7?q=query",
                    request ->
                        request
                            .form("f", "form")
                            .form("q", "second")
                            .header("Referer", "https://b.test/")
                            .header("User-Agent", "Lynx")
                            .header("Accept-Language", "en;q=0.5, de-CH"))
                .text())
        .isEqualTo(printed);
  }

  @ParameterizedTest
  @CsvSource({
    "SQLALCHEMY_DATABASE_URI, DATABASE_URL",
    "WTF_CSRF_ENABLED, CSRF_ENABLED",
    "MAIL_USE_TLS, MAIL_TLS",
    "FLASK_SECRET_KEY, SECRET_KEY"
  })
  void checkNamesDewarsKeyForOneOfFlasks(String flasks, String ours, @TempDir Path folder)
      throws IOException {
    app.config().fromFile(Files.writeString(folder.resolve(".env"), flasks + "=x\n"));
    assertThat(app.check()).singleElement().asString().contains(flasks, "Set " + ours);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".\\data\\reports",
        "C:\\new\\table",
        "C:\\users\\ada\\",
        "\\\\server\\share",
        "data\\new",
        "..\\up"
      })
  void aWindowsPathInASettingsFileStaysAsTyped(String path, @TempDir Path folder)
      throws IOException {
    for (String name : List.of("app.properties", ".env")) {
      app.config()
          .fromFile(Files.writeString(folder.resolve(name), "DATA_DIR=" + path + "\nNEXT=1\n"));
      assertThat(app.config().getString("DATA_DIR")).as(name).isEqualTo(path);
    }
  }

  @Test
  void aSemicolonIsAPartOfThePathAsInFlask() {
    app.get("/data", request -> "data");
    app.get("/files/<name>", Request::path);
    assertThat(client.get("/data;jsessionid=1").status()).isEqualTo(404);
    assertThat(client.get("/files/a;b").text()).isEqualTo("/files/a;b");
  }

  static class Profile {
    @Post("/")
    String save(@Form String aboutMe, @Form boolean news) {
      return aboutMe + " " + news;
    }
  }

  @Test
  void aFormParameterIsReadAsATemplateFromFlaskSendsIt() {
    app.views(new Profile());
    assertThat(
            client
                .post(
                    "/",
                    request -> request.form("about_me", "text").form("news", 0).form("news", "on"))
                .text())
        .isEqualTo("text true");
  }

  @Test
  void aNumberThatNoLongHoldsIsA404ForEachMethod() {
    app.patch("/notes/<int:id>", request -> "");
    app.get("/notes/<int:id>", request -> "");
    assertThat(client.get("/notes/99999999999999999999").status()).isEqualTo(404);
  }
}
