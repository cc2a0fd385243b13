package dev.dewar.openapi;

import static dev.dewar.Web.jsonify;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Body;
import dev.dewar.Dewar;
import dev.dewar.Form;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.auth.Auth;
import dev.dewar.auth.Public;
import dev.dewar.auth.TokenRequired;
import dev.dewar.testing.CliRunner;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Response;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Amending the document, writing it, and holding an app to it. */
class ContractTest {
  record Note(@NotBlank String text, int stars) {}

  record Remark(String text) {}

  record Failure(List<String> messages) {}

  static class Notes {
    @Get("/notes/<int(max=50):id>")
    Note show(@Min(1) int id, @Query @Max(9) Optional<Integer> depth) {
      return new Note(id == 2 ? null : "Tea", 5);
    }

    @Post("/notes")
    @TokenRequired
    @Public
    Note add(@Body Note note) {
      return note;
    }

    @Post("/remarks")
    void remark(@Body Remark remark) {}

    @Get("/private")
    @TokenRequired
    void hidden() {}

    @Post("/rate")
    void rate(@Form int stars) {}

    @Get("/other")
    @Doc(value = "Says one thing and sends another", returns = Note.class)
    Response other(@Query int status) {
      return jsonify(new Failure(List.of())).status(status);
    }
  }

  @AutoClose private final Dewar app = new Dewar(ContractTest.class);
  private final TestClient client =
      new TestClient(app).baseUrl("http://localhost/site").checkOpenApi("/openapi.json");

  private void install(Consumer<ApiDocument> amendment) {
    app.config().put("SECRET_KEY", "k").put("TESTING", true);
    app.install(new Auth(id -> null).tokenScheme("Token"));
    app.install(new OpenApi("Notes", "1", "/").amend(amendment));
    app.views(new Notes());
  }

  private JsonNode at(String pointer) {
    return client.get("/openapi.json").json(JsonNode.class).at(pointer);
  }

  @Test
  void theBoundsOfParametersAreInTheDocument() {
    install(document -> {});
    JsonNode operation = at("/paths/~1notes~1{id}/get");
    assertThat(operation.at("/parameters/0/schema"))
        .hasToString("{\"type\":\"integer\",\"format\":\"int32\",\"minimum\":1,\"maximum\":50}");
    assertThat(operation.at("/parameters/1/schema/maximum").asInt()).isEqualTo(9);
    assertThat(operation.get("responses").propertyNames()).contains("422");
  }

  @Test
  void anotherSchemeOfTokensIsDescribedAsAHeader() {
    install(document -> {});
    assertThat(at("/components/securitySchemes/bearer").toString())
        .contains("apiKey", "Authorization", "Token");
  }

  @Test
  void requestsThatTheAppRefusesAreNoMismatch() {
    install(document -> {});
    assertThat(
            Stream.of(
                    client.get("/notes/1?depth=9"),
                    client.get("/notes/1?depth=10"),
                    client.get(
                        "/notes/1?depth=x",
                        request -> request.header("Accept", "application/json")),
                    client.post("/notes", request -> request.json(new Note("", 1))),
                    client.post("/rate", request -> request.form("stars", 1)),
                    client.get("/private"),
                    client.get("/elsewhere"))
                .map(TestResponse::status))
        .containsExactly(200, 422, 400, 422, 204, 401, 404);
  }

  @ParameterizedTest
  @CsvSource({
    "/notes/2, '$.text: null found, string expected'",
    "/other?status=200, required property 'stars' not found",
    "/other?status=201, The status is none of",
    "/other?status=418, not [application/problem+json]"
  })
  void anAnswerThatContradictsTheDocumentFailsTheTest(String target, String fault) {
    install(document -> {});
    assertThatThrownBy(() -> client.get(target))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("GET /", fault);
  }

  @Test
  void aRequestThatTheDocumentForbidsAndTheAppTakesFailsTheTest() {
    install(
        document -> {
          document.json().withObject("/components/schemas/Note/properties/stars").put("maximum", 5);
          document.operation("show").withObject("/parameters/1/schema").put("maximum", 1);
        });
    assertThatThrownBy(() -> client.post("/notes", request -> request.json(new Note("Tea", 6))))
        .hasMessageContaining("whose body is wrong at $.stars");
    assertThatThrownBy(() -> client.get("/notes/1?depth=2"))
        .hasMessageContaining("whose parameter depth is wrong");
  }

  @Test
  void anAppDescribesErrorsOfItsOwn() {
    install(
        document ->
            document.forEachOperation(
                (route, operation) ->
                    operation
                        .withObject("/responses")
                        .set("default", document.response("An error", Failure.class))));
    assertThat(client.get("/other?status=418").status()).isEqualTo(418);
    assertThat(at("/components/schemas/Failure/required")).hasToString("[\"messages\"]");
  }

  @Test
  void aDocumentThatIsNotThereFailsTheTest() {
    assertThatThrownBy(() -> client.get("/"))
        .hasMessageContaining("no OpenAPI document at /openapi.json");
  }

  @Test
  void theCommandWritesTheDocumentThatIsAskedFor(@TempDir Path folder) {
    install(document -> document.json().withObject("/info").put("description", "Amended"));
    app.install(new OpenApi("Only notes", "1", "/notes"));
    Path file = folder.resolve("new/api.json");
    assertThat(new CliRunner(app).invoke("openapi", "write", file.toString()).err())
        .contains("--prefix: / or /notes");
    assertThat(
            new CliRunner(app)
                .invoke("openapi", "write", "--prefix", "/", file.toString())
                .status())
        .isZero();
    assertThat(JsonMapper.shared().readTree(file).at("/info/description").asString())
        .isEqualTo("Amended");
  }

  @Test
  void aNullForWhatMayBeLeftOutIsNoMismatch() {
    install(document -> {});
    assertThat(client.post("/remarks", request -> request.json(new Remark(null))).status())
        .isEqualTo(204);
  }
}
