package dev.dewar.behaviour.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.middleware.StaticFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SinglePageTest {
  @AutoClose private final Dewar app = new Dewar(SinglePageTest.class);
  private final TestClient client = new TestClient(app).baseUrl("http://localhost/site");

  @BeforeEach
  void serve(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("index.html"), "<base href=\"/\">Zoë");
    Files.writeString(folder.resolve("app.js"), "script");
    app.use(new StaticFiles("/app", Folder.of(folder)).fallback("index.html"));
    app.get("/app/real", request -> "view");
  }

  @ParameterizedTest
  @CsvSource({
    "/app/, */*, '<base href=\"/site/app/\">Zoë'",
    "/app/users/a.b, text/html, '<base href=\"/site/app/\">Zoë'",
    "/app/app.js, */*, script",
    "/app/real, text/html, view"
  })
  void aPathThatNothingServesGetsThePage(String path, String accept, String text) {
    assertThat(client.get(path, request -> request.header("Accept", accept)).text())
        .isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"/app/gone.js, */*", "/app/api/x, application/json", "/apple, text/html"})
  void whatIsNoPageKeepsIts404(String path, String accept) {
    assertThat(client.get(path, request -> request.header("Accept", accept)).status())
        .isEqualTo(404);
  }

  @Test
  void theBarePrefixGetsItsSlash() {
    assertThat(client.get("/app?a=1").header("Location")).isEqualTo("/site/app/?a=1");
  }
}
