package dev.dewar.forms;

import static dev.dewar.Web.renderTemplateString;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.MethodView;
import dev.dewar.testing.TestClient;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsrfTest {
  @AutoClose private final Dewar app = new Dewar(CsrfTest.class);
  private final TestClient client = new TestClient(app);

  static class Hooks implements MethodView {
    @CsrfExempt
    void post() {}

    void put() {}
  }

  @BeforeEach
  void routes() {
    app.config().put("SECRET_KEY", "secret");
    app.route("/", request -> renderTemplateString("{{ csrf_token() }}", Map.of()))
        .methods("GET", "POST", "PUT", "PATCH", "DELETE");
    app.install(new Forms());
    app.route("/hook", new Hooks());
    var api = new Blueprint("api", CsrfTest.class);
    api.decorate(Forms.csrfExempt());
    api.post("/api", request -> "");
    app.registerBlueprint(api);
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST", "PUT", "PATCH", "DELETE"})
  void anUnsafeRequestNeedsATokenOfItsOwnSession(String method) {
    String first = client.get("/").text();
    String second = client.get("/").text();
    String strangers = new TestClient(app).get("/").text();
    assertThat(first).isNotEqualTo(second);
    assertThat(client.open(method, "/", request -> request.form("csrf_token", first)).status())
        .isEqualTo(200);
    assertThat(
            client
                .open(method, "/", request -> request.header("X-CSRFToken", second).json(1))
                .status())
        .isEqualTo(200);
    assertThat(
            Stream.of("", "z".repeat(128), first.substring(1), strangers)
                .map(
                    token ->
                        client
                            .open(method, "/", request -> request.form("csrf_token", token))
                            .status()))
        .containsOnly(400);
    assertThat(client.open(method, "/?csrf_token=" + first, request -> {}).status()).isEqualTo(400);
    assertThat(
            new TestClient(app)
                .open(method, "/", request -> request.form("csrf_token", first))
                .status())
        .isEqualTo(400);
  }

  @Test
  void anExemptViewCanDemandTheTokenItself() {
    app.post(
            "/either",
            request -> {
              Forms.requireCsrfToken();
              return "";
            })
        .decorate(Forms.csrfExempt());
    String token = client.get("/").text();

    assertThat(client.post("/either").status()).isEqualTo(400);
    assertThat(client.post("/either", request -> request.header("X-CSRFToken", token)).status())
        .isEqualTo(200);
  }

  @Test
  void onlyWhatIsMarkedIsExemptAndAMissStaysAMiss() {
    assertThat(Stream.of("/hook", "/api", "/nothing").map(path -> client.post(path).status()))
        .containsExactly(204, 200, 404);
    assertThat(client.put("/hook", request -> {}).status()).isEqualTo(400);
  }
}
