package dev.dewar.forms;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.dewar.Body;
import dev.dewar.Dewar;
import dev.dewar.Form;
import dev.dewar.Get;
import dev.dewar.Header;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.json.Omittable;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** Constraints on what a view takes, and the names under which they are reported. */
class ParameterTest {
  record Filter(@Max(100) int perPage, Optional<@Size(min = 2) String> q) {}

  record Change(
      Omittable<@NotBlank String> email,
      @Size(max = 2) Omittable<String> bio,
      Omittable<Inner> inner) {}

  @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
  record Inner(@Min(1) int itemCount) {}

  public static class Parcel {
    @Valid List<Inner> innerItems;

    @JsonProperty("contents")
    public void setInnerItems(List<Inner> items) {
      innerItems = items;
    }
  }

  static class Views {
    @Get("/items/<int:item_id>")
    void show(
        @Min(1) long itemId,
        @Query("n") @Max(5) Optional<Integer> number,
        @Query List<@Size(max = 2) String> tag,
        @Header @Size(max = 3) Optional<String> xToken) {}

    @Get("/search")
    void search(@Query @Valid Filter filter) {}

    @Post("/rename")
    void rename(@Form @NotBlank String name) {}

    @Post("/change")
    void change(@Body Change change) {}

    @Post("/parcel")
    void parcel(@Body Parcel parcel) {}

    @Post("/names")
    void names(@Body @Size(max = 2) List<@NotBlank String> names) {}
  }

  @AutoClose private final Dewar app = new Dewar(ParameterTest.class);
  private final TestClient client = new TestClient(app);

  @BeforeEach
  void install() {
    app.config().put("TESTING", true);
    Forms.validateBodies(app);
    app.views(new Views());
  }

  private static String refused(TestResponse response) {
    if (response.status() == 204) {
      return "";
    }
    assertThat(response.status()).as(response.text()).isEqualTo(422);
    return response
        .json(JsonNode.class)
        .get("errors")
        .valueStream()
        .map(error -> "<" + error.get("field").asString() + ">")
        .collect(joining());
  }

  @ParameterizedTest
  @CsvSource({
    "/items/1, ''",
    "/items/1?n=5&tag=ab, ''",
    "/items/0?n=6, <item_id><n>",
    "/items/1?tag=a&tag=abc, <tag[1]>",
    "/search?perPage=100, ''",
    "/search?perPage=101&q=a, <perPage><q>"
  })
  void aParameterIsNamedAsInTheUrl(String target, String fields) {
    assertThat(refused(client.get(target))).isEqualTo(fields);
  }

  @Test
  void aHeaderIsNamedAsItIsSent() {
    assertThat(refused(client.get("/items/1", request -> request.header("X-Token", "long"))))
        .isEqualTo("<x-token>");
  }

  @Test
  void aFormValueIsChecked() {
    assertThat(refused(client.post("/rename", request -> request.form("name", " "))))
        .isEqualTo("<name>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /change | {}                                | ''
          /change | {"bio":null,"inner":null}         | ''
          /change | {"bio":"😀😀"}                    | ''
          /change | {"email":null,"bio":"abc"}        | <bio><email>
          /change | {"inner":{"item-count":0}}        | <inner.item-count>
          /parcel | {"contents":[{"item-count":0}]}   | <contents[0].item-count>
          /names  | ["a"," "]                         | <[1]>
          /names  | ["a","b","c"]                     | <>
          """)
  void aFieldOfABodyIsNamedAsInItsJson(String path, String json, String fields) {
    assertThat(
            refused(
                client.post(
                    path,
                    request -> request.body(json).header("Content-Type", "application/json"))))
        .isEqualTo(fields);
  }
}
