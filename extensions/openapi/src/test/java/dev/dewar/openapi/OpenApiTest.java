package dev.dewar.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Blueprint;
import dev.dewar.Body;
import dev.dewar.Delete;
import dev.dewar.Dewar;
import dev.dewar.Form;
import dev.dewar.Get;
import dev.dewar.Header;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.auth.Auth;
import dev.dewar.auth.Public;
import dev.dewar.auth.RolesRequired;
import dev.dewar.auth.TokenRequired;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Json;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;

class OpenApiTest {
  record Line(@Min(1) int itemCount) {}

  record Order(
      @NotBlank @Size(max = 5) String customerName,
      @Nullable LocalDate due,
      List<Line> lines,
      List<@Size(max = 2) String> tags) {}

  record Filter(Optional<String> q, int limit) {}

  static class Orders {
    @Post("/orders")
    @Doc(value = "Places an order", status = 201)
    @TokenRequired
    @Public
    Order place(@Body Order order) {
      return order;
    }

    @Get("/orders")
    List<Order> list(@Query Filter filter, @Header Optional<String> ifMatch) {
      return List.of();
    }

    @Delete("/orders/<int(min=1):order_id>")
    @RolesRequired("admin")
    void cancel(int orderId) {}

    @Post("/scans/<uuid:key>")
    @TokenRequired
    String scan(@Form String title, FileStorage scan) {
      return "";
    }
  }

  @AutoClose private final Dewar app = new Dewar(OpenApiTest.class);
  private final TestClient client = new TestClient(app).baseUrl("http://localhost/shop");

  @BeforeEach
  void routes() {
    app.config().put("SECRET_KEY", "k");
    app.json(
        Json.customized(
            settings -> settings.propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)));
    app.install(new Auth(id -> null));
    app.install(new OpenApi("<Shop>", "1", "/api"));
    var api = new Blueprint("api", OpenApiTest.class).urlPrefix("/api");
    api.views(new Orders());
    api.put("/lines", request -> request.json(Line.class))
        .decorate(
            Operation.summary("Sets a line")
                .body(Line.class)
                .query("dry", boolean.class)
                .returns(202, Line.class));
    app.registerBlueprint(api);
    app.get("/apiary", request -> "");
  }

  @Test
  void anIndependentParserFindsNoFault() {
    var options = new ParseOptions();
    options.setResolve(true);
    var result =
        new OpenAPIV3Parser().readContents(client.get("/api/openapi.json").text(), null, options);
    assertThat(result.getMessages()).isEmpty();
    assertThat(result.isOpenapi31()).isTrue();
    assertThat(result.getOpenAPI().getPaths())
        .containsOnlyKeys(
            "/api/orders", "/api/orders/{order_id}", "/api/scans/{key}", "/api/lines");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /servers/0/url                                                      | "/shop"
          /paths/~1api~1orders/post/summary                                   | "Places an order"
          /paths/~1api~1orders/post/responses/201/content/application~1json/schema/$ref | "#/components/schemas/Order"
          /paths/~1api~1orders/post/security                                  | ''
          /paths/~1api~1orders/get/parameters/1                               | {"name":"limit","in":"query","required":true,"schema":{"type":"integer","format":"int32"}}
          /paths/~1api~1orders/get/parameters/2/name                          | "if-match"
          /paths/~1api~1orders~1{order_id}/delete/security                    | [{"bearer":["admin"]},{"session":["admin"]}]
          /paths/~1api~1orders~1{order_id}/delete/responses/204/description   | "Success"
          /paths/~1api~1scans~1{key}/post/parameters/0/schema/format          | "uuid"
          /paths/~1api~1scans~1{key}/post/requestBody/content/multipart~1form-data/schema/required | ["title","scan"]
          /paths/~1api~1lines/put/responses/202/content/application~1json/schema/$ref | "#/components/schemas/Line"
          /components/schemas/OrderInput/required                             | ["customer_name"]
          /components/schemas/Order/required                                  | ["customer_name","due","lines","tags"]
          /components/schemas/Order/properties/customer_name/maxLength        | 5
          /components/schemas/Order/properties/due/type                       | ["string","null"]
          /components/schemas/Line/properties/item_count/minimum              | 1
          """)
  void theDocumentSaysWhatTheRoutesDo(String pointer, String expected) {
    assertThat(client.get("/api/openapi.json").json(JsonNode.class).at(pointer))
        .hasToString(expected);
  }

  @Test
  void aBodyThatBreaksItsConstraintsGetsEveryFieldByItsJsonName() {
    var response =
        client.post(
            "/api/orders",
            request ->
                request.json(
                    Map.of(
                        "customer_name",
                        "",
                        "lines",
                        List.of(Map.of("item_count", 1), Map.of("item_count", 0)),
                        "tags",
                        List.of("long"))));
    assertThat(response.status()).isEqualTo(422);
    assertThat(response.mimetype()).isEqualTo("application/problem+json");
    assertThat(response.json(JsonNode.class).get("errors").findValuesAsString("field"))
        .containsExactly("customer_name", "lines[1].item_count", "tags[0]");
    assertThat(
            client
                .post("/api/orders", request -> request.json(Map.of("customer_name", "Ada")))
                .status())
        .isEqualTo(201);
    assertThat(
            Stream.of(0, 1)
                .map(
                    count ->
                        client
                            .put("/api/lines", request -> request.json(Map.of("item_count", count)))
                            .status()))
        .containsExactly(422, 202);
  }

  @Test
  void everyLinkOfThePageWorksUnderThePrefix() {
    String page = client.get("/api/docs").text();
    assertThat(page).contains("&lt;Shop&gt;");
    assertThat(
            Pattern.compile("(?:href|src|url)=\"([^\"]*)")
                .matcher(page)
                .results()
                .map(link -> client.follow(link.group(1)).status()))
        .hasSize(5)
        .containsOnly(200);
  }
}
