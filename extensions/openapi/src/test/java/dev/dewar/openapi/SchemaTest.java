package dev.dewar.openapi;

import static dev.dewar.Web.jsonify;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.dewar.Dewar;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.json.Omittable;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Each schema is what the mapper really reads and writes. */
class SchemaTest {
  enum Stock {
    @JsonProperty("in-stock")
    IN,
    OUT {
      @Override
      public String toString() {
        return "sold-out";
      }
    }
  }

  enum Level {
    LOW,
    HIGH;

    @JsonValue
    int code() {
      return this == LOW ? 10 : 20;
    }
  }

  record Sku(@JsonValue String text) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  sealed interface Pet {}

  @JsonTypeName("cat")
  record Cat(int lives) implements Pet {}

  @JsonTypeName("dog")
  record Dog(String name, @Nullable Pet friend) implements Pet {}

  sealed interface Outcome {}

  record Done(int count) implements Outcome {}

  record Failed(String reason) implements Outcome {}

  record Place(String city) {}

  record Box<T>(T item, List<T> more) {}

  @SuppressWarnings("ArrayRecordComponent") // Only its JSON matters.
  record Values(
      Stock stock,
      @Nullable Level level,
      Sku sku,
      YearMonth month,
      Locale locale,
      Currency currency,
      Instant at,
      LocalDateTime local,
      Duration wait_,
      byte[] bytes,
      BigDecimal price,
      @JsonFormat(shape = JsonFormat.Shape.STRING) long big,
      @JsonFormat(pattern = "dd.MM.yyyy") LocalDate german,
      @JsonSerialize(contentUsing = ToStringSerializer.class) List<Long> ids,
      Map<String, @Nullable Integer> counts,
      Set<UUID> keys,
      JsonNode any) {}

  record Presence(
      @JsonPropertyDescription("Always there") String always,
      @Nullable String orNull,
      Optional<String> optional,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String unlessNull,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> unlessEmpty,
      Omittable<String> omittable,
      @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) @NotBlank String password,
      @JsonProperty(access = JsonProperty.Access.READ_ONLY) String computed,
      @JsonIgnore String secret,
      @JsonUnwrapped(prefix = "home_") Place home,
      int count,
      boolean flag) {}

  record Bounded(
      @Size(min = 2, max = 4) @Pattern(regexp = "a|b+") String text,
      Optional<@Min(1) @Max(5) Integer> stars,
      @Size(max = 2) List<@Positive Integer> numbers) {}

  record Grouped(@NotNull(groups = Place.class) String z, @Pattern(regexp = "(?i)a") String a) {}

  public static class Bean {
    public long id;
    private String name = "n";

    @JsonIgnoreProperties("parent")
    public @Nullable Bean parent;

    public String getTitle() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }
  }

  static class Articles {
    record Create(String title) {}
  }

  static class Comments {
    record Create(String text) {}
  }

  record Problem(int code) {}

  record Named(Comments.Create comment, Articles.Create article, Box<Place> box, Problem problem) {}

  @AutoClose private final Dewar app = new Dewar(SchemaTest.class);
  private final TestClient client = new TestClient(app).checkOpenApi("/openapi.json");

  private JsonNode schemasOf(Type type) {
    app.config().put("TESTING", true);
    app.install(new OpenApi("Test", "1", "/"));
    app.post("/echo", request -> jsonify(request.json(type)))
        .decorate(Operation.summary("").body(type).returns(200, type));
    return client.get("/openapi.json").json(JsonNode.class).at("/components/schemas");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Values   | Stock                               | {"type":"string","enum":["in-stock","sold-out"]}
          Values   | Level                               | {"type":"integer","enum":[10,20]}
          Values   | Values/properties/sku               | {"type":"string"}
          Values   | ValuesInput/properties/sku          | {"type":"string"}
          Values   | Values/properties/month             | {"type":"string"}
          Values   | Values/properties/locale            | {"type":"string"}
          Values   | Values/properties/currency          | {"type":"string"}
          Values   | Values/properties/at                | {"type":"string","format":"date-time"}
          Values   | Values/properties/local             | {"type":"string"}
          Values   | Values/properties/bytes             | {"type":"string","format":"byte"}
          Values   | Values/properties/big               | {"type":"string"}
          Values   | Values/properties/german            | {"type":"string"}
          Values   | Values/properties/ids/items         | {"type":"string"}
          Values   | Values/properties/any               | {}
          Values   | Values/properties/counts/additionalProperties/type | ["integer","null"]
          Pet      | Pet/oneOf                           | [{"$ref":"#/components/schemas/Cat"},{"$ref":"#/components/schemas/Dog"}]
          Pet      | PetInput/discriminator              | {"propertyName":"kind","mapping":{"cat":"#/components/schemas/Cat","dog":"#/components/schemas/DogInput"}}
          Pet      | Cat/properties/kind/enum            | ["cat"]
          Pet      | Dog/required                        | ["name","friend","kind"]
          Outcome  | Outcome/oneOf/1                     | {"$ref":"#/components/schemas/Failed"}
          Presence | Presence/required                   | ["always","orNull","optional","computed","home_city","count","flag"]
          Presence | PresenceInput/required              | ["password","count"]
          Presence | Presence/properties/always          | {"type":"string","description":"Always there"}
          Presence | Presence/properties/optional/type   | ["string","null"]
          Presence | Presence/properties/unlessNull/type | "string"
          Presence | Presence/properties/password        | ''
          Presence | PresenceInput/properties/computed   | ''
          Presence | PresenceInput/properties/secret     | ''
          Presence | PresenceInput/properties/home_city  | {"type":"string"}
          Presence | PresenceInput/properties/omittable/type | ["string","null"]
          Bounded  | Bounded/properties/text/maxLength   | 4
          Bounded  | Bounded/properties/text/pattern     | '"^(?:a|b+)$"'
          Bounded  | Bounded/properties/stars/maximum    | 5
          Bounded  | Bounded/properties/numbers          | {"type":"array","items":{"type":"integer","format":"int32","exclusiveMinimum":0},"maxItems":2}
          Grouped  | GroupedInput                        | {"type":"object","properties":{"z":{"type":"string"},"a":{"type":"string"}}}
          Bean     | Bean/required                       | ["id","parent","title"]
          Bean     | Bean/properties/parent/required     | ["id","title"]
          Bean     | BeanInput/properties/name/type      | "string"
          Named    | Named/properties/comment/$ref       | "#/components/schemas/CommentsCreate"
          Named    | Named/properties/article/$ref       | "#/components/schemas/ArticlesCreate"
          Named    | Box_Place_/properties/more/items/$ref | "#/components/schemas/Place"
          Named    | Problem/required                    | ["code"]
          Named    | DewarProblem/properties/detail/type | "string"
          """)
  void theDocumentSaysWhatTheJsonIs(String type, String pointer, String expected) throws Exception {
    JsonNode schemas = schemasOf(Class.forName(getClass().getName() + "$" + type));
    assertThat(schemas.at("/" + pointer).toString()).as(schemas.toString()).isEqualTo(expected);
  }

  static Stream<Arguments> echoes() {
    String values =
        """
        {"stock":"in-stock","level":20,"sku":"a","month":"2026-01","locale":"fr_FR","currency":"EUR",
         "at":"2026-01-01T00:00:00Z","local":"2026-01-01T00:00","wait_":"PT1S","bytes":"AQ==","price":1,
         "big":"9","german":"31.01.2026","ids":[1],"counts":{"a":null},"keys":[],"any":[1]}\
        """;
    return Stream.of(
        Arguments.of(Values.class, values),
        Arguments.of(Bean.class, "{\"name\":\"a\",\"parent\":null}"),
        Arguments.of(
            Pet.class,
            "{\"kind\":\"dog\",\"name\":\"Rex\",\"friend\":{\"kind\":\"cat\",\"lives\":9}}"),
        Arguments.of(Bean.class, "{\"name\":\"a\",\"parent\":{\"id\":2}}"),
        Arguments.of(Bounded.class, "{\"text\":\"bb\",\"stars\":null,\"numbers\":[1]}"));
  }

  @ParameterizedTest
  @MethodSource("echoes")
  void realRequestsAndAnswersFitTheirSchemas(Class<?> type, String json) {
    schemasOf(type);
    var answer =
        client.post(
            "/echo", request -> request.body(json).header("Content-Type", "application/json"));
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
  }

  @Test
  void theAppsSettingsShowInTheSchemas() {
    app.json(
        Json.customized(
            mapper ->
                mapper
                    .enable(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS)
                    .changeDefaultPropertyInclusion(
                        usual -> usual.withValueInclusion(JsonInclude.Include.NON_NULL))));
    JsonNode values = schemasOf(Values.class).get("Values");
    assertThat(values.at("/properties/at/type").asString()).isEqualTo("number");
    assertThat(values.at("/properties/local/type").asString()).isEqualTo("array");
    assertThat(values.get("required").toString()).contains("stock").doesNotContain("level");
  }

  @Test
  void aMapperThatWrapsEachBodyIsDescribedSo() {
    app.json(
        Json.customized(
            mapper ->
                mapper
                    .enable(SerializationFeature.WRAP_ROOT_VALUE)
                    .enable(DeserializationFeature.UNWRAP_ROOT_VALUE)));
    schemasOf(Place.class);
    assertThat(
            client
                .post("/echo", request -> request.json(Map.of("Place", new Place("Rome"))))
                .text())
        .isEqualTo("{\"Place\":{\"city\":\"Rome\"}}");
  }
}
