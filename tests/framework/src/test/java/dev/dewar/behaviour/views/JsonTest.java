package dev.dewar.behaviour.views;

import static dev.dewar.Web.jsonify;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.dewar.Body;
import dev.dewar.Dewar;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.json.Omittable;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON loses nothing on its way in or out, and its errors speak the client's language. */
class JsonTest {
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  sealed interface Pet {}

  @JsonTypeName("cat")
  record Cat(int lives) implements Pet {}

  @JsonTypeName("dog")
  record Dog(String name) implements Pet {}

  record Page<T>(List<T> items) {}

  enum Stock {
    @JsonProperty("in-stock")
    IN,
    @JsonProperty("sold-out")
    OUT
  }

  record Sku(@JsonValue int number) {}

  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Values(
      Instant at,
      OffsetDateTime offset,
      @JsonFormat(pattern = "dd.MM.yyyy") LocalDate day,
      @JsonFormat(pattern = "yyyy-MM-dd 'by' HH:mm") LocalDateTime local,
      @JsonProperty("in_stock") Stock stock,
      Map<Stock, Integer> counts,
      Pet pet,
      List<Pet> pets,
      Sku sku,
      Duration lasts,
      Currency currency,
      Byte small,
      Double ratio,
      Object any,
      LocalDateTime plain,
      Boolean on,
      UUID key,
      LocalTime time,
      Date old,
      @JsonFormat(pattern = "yyyy-MM-dd") Date oldDay,
      java.sql.Date sqlDay,
      Shape shape) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
  sealed interface Shape {}

  record Disc(int x, int radius) implements Shape {}

  record Line(int x, int length) implements Shape {}

  record Change(Omittable<String> email, Omittable<String> bio, Optional<String> old) {}

  public static class Plain {
    public String getName() {
      return "Rex";
    }
  }

  static class Closed {
    final String name = "Rex";
  }

  static class Views {
    @Get("/list")
    List<Pet> list() {
      return List.of(new Cat(9));
    }

    @Get("/page")
    Page<Pet> page() {
      return new Page<>(list());
    }

    @Get("/map")
    Map<String, List<Optional<Pet>>> map() {
      return Map.of("a", List.of(Optional.of(new Cat(9))));
    }

    @Get("/array")
    Pet[] array() {
      return new Pet[] {new Cat(9)};
    }

    @Get("/jsonify")
    Response wrapped() {
      return jsonify(Set.of(new Cat(9)));
    }

    @Get("/one")
    Pet one() {
      return new Cat(9);
    }

    @Get("/plain")
    Plain plain() {
      return new Plain();
    }

    @Get("/closed")
    Closed closed() {
      return new Closed();
    }

    @Get("/stock")
    String stock(@Query Stock stock) {
      return stock.name();
    }

    @Post("/values")
    Values values(@Body Values values) {
      return values;
    }

    @Post("/map")
    Map<String, Object> echo(@Body Map<String, Object> map) {
      return map;
    }

    @Post("/type")
    String type(@Body Map<String, Object> map) {
      return map.get("n") instanceof Double ? "Double" : "other";
    }

    @Post("/change")
    Change change(@Body Change change) {
      return change;
    }

    @Post("/apply")
    String apply(@Body Change change) {
      return change.email.orElse("kept") + " " + change.bio.orElse("kept") + " " + change.old;
    }
  }

  @AutoClose private final Dewar app = new Dewar(JsonTest.class);
  private final TestClient client = new TestClient(app);

  @BeforeEach
  void routes() {
    app.config().put("TESTING", true);
    app.errorHandler(HttpException.class, HttpException::description);
    app.views(new Views());
  }

  private TestResponse post(String path, String json) {
    return client.post(
        path, request -> request.body(json).header("Content-Type", "application/json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/list", "/page", "/map", "/array", "/jsonify", "/one"})
  void aSubtypeSaysItsKindOnceWhereverItIs(String path) {
    assertThat(client.get(path).text())
        .contains("{\"kind\":\"cat\",\"lives\":9}")
        .containsOnlyOnce("kind");
  }

  @Test
  void aViewMayReturnAClassThatItDeclares() {
    assertThat(client.get("/plain").text()).isEqualTo("{\"name\":\"Rex\"}");
  }

  @Test
  void aClassThatWouldBeWrittenEmptyIsAnError() {
    assertThatThrownBy(() -> client.get("/closed")).hasMessageContaining("no public getter");
  }

  @ParameterizedTest
  @ValueSource(strings = {"in-stock", "IN"})
  void aQueryTakesAnEnumsNameInJson(String name) {
    assertThat(client.get("/stock?stock=" + name).text()).isEqualTo("IN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9007199254740992.001",
        "1e400",
        "-1e-400",
        "0.1",
        "2e23",
        "123456789012345678901234567890",
        "0.10000000000000000001"
      })
  void aNumberKeepsItsDigitsThroughAMap(String number) {
    assertThat(
            new BigDecimal(
                post("/map", "{\"n\":[" + number + "]}").text().replaceAll("^.*\\[|].*$", "")))
        .isEqualByComparingTo(number);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1", "1.50", "2e23", "3.0"})
  void aNumberThatADoubleHoldsStaysADouble(String number) {
    assertThat(post("/type", "{\"n\":" + number + "}").text()).isEqualTo("Double");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"at":1767225600}              | {"at":"2026-01-01T00:00:00Z"}
          {"day":"31.01.2026"}           | {"day":"31.01.2026"}
          {"local":"2026-01-31 by 09:30"} | {"local":"2026-01-31 by 09:30"}
          {"pets":[{"name":"Rex","kind":"dog"}]} | {"pets":[{"kind":"dog","name":"Rex"}]}
          {"sqlDay":"2020-01-02"}        | {"sqlDay":"2020-01-02"}
          {"shape":{"x":1,"radius":2}}   | {"shape":{"x":1,"radius":2}}
          {"any":9007199254740992.001}   | {"any":9007199254740992.001}
          """)
  void aGoodValueIsRead(String sent, String echoed) {
    assertThat(post("/values", sent).text()).isEqualTo(echoed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"at":1767225600000}        | 'at' must be a
          {"at":"1767225600000"}      | 'at' must be a
          {"at":"20260304"}           | 'at' must be a
          {"offset":1767225600000}    | 'offset' must be a
          {"day":"30.02.2026"}        | 'day' must be text in the form dd.MM.yyyy.
          {"local":"2026-02-30 by 09:30"} | 'local' must be text in the form
          {"in_stock":"IN"}           | 'in_stock' must be one of in-stock, sold-out.
          {"counts":{"IN":1}}         | 'counts' has a key that is not one of in-stock, sold-out.
          {"pet":{"kind":"fish"}}     | 'pet.kind' must be one of cat, dog.
          {"pets":[{"lives":1}]}      | 'pets[0].kind' is missing, but must be one of cat, dog.
          {"pet":{"kind":"cat"}}      | 'pet.lives' is missing or null
          {"sku":[]}                  | 'sku' must be a whole number
          {"lasts":"1h"}              | 'lasts' must be a duration such as PT1H30M.
          {"currency":"EURO"}         | 'currency' must be a currency such as EUR.
          {"at":""}                   | 'at' must be a
          {"on":""}                   | 'on' must be
          {"key":""}                  | 'key' must be
          {"time":""}                 | 'time' must be
          {"plain":""}                | 'plain' must be
          {"plain":"2027-03-01T18:30:00Z"} | 'plain' must be
          {"lasts":1e30}              | 'lasts' must be a duration
          {"old":"2018-09-84T10:44:22Z"} | 'old' must be
          {"oldDay":"2000-11-123"}    | 'oldDay' must be text in the form yyyy-MM-dd.
          {"shape":{"x":1}}           | 'shape' has too few properties
          {"small":200}               | 'small' must be
          {"ratio":1e400}             | 'ratio' must be
          """)
  void aBadValueIsRefusedInTheWiresOwnTerms(String sent, String message) {
    TestResponse answer = post("/values", sent);
    assertThat(answer.status()).as(answer.text()).isEqualTo(400);
    assertThat(answer.text()).contains(message);
  }

  @Test
  void anUpdateTellsAbsentFromNull() {
    assertThat(post("/apply", "{\"bio\":null}").text()).isEqualTo("kept null Optional.empty");
    assertThat(post("/change", "{\"bio\":null}").text()).isEqualTo("{\"bio\":null,\"old\":null}");
  }
}
