package dev.dewar.rest;

import static dev.dewar.rest.Calls.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DocumentTest extends LibraryTest {
  /** The document is the same on every database. */
  static Stream<String> databases() {
    return Stream.of("");
  }

  private JsonNode at(String pointer) {
    return read("/api/openapi.json").at(pointer);
  }

  @Test
  void aParserFindsNoFaultInIt() {
    assertThat(
            new OpenAPIV3Parser()
                .readContents(client.get("/api/openapi.json").text())
                .getMessages())
        .isEmpty();
  }

  @Test
  void itHasOnlyTheOperationsThatAreAllowed() {
    assertThat(at("/paths/~1api~1tag~1{id}").propertyNames())
        .containsExactly("get", "put", "patch");
    assertThat(at("/paths/~1api~1tag/post/responses").propertyNames())
        .containsExactlyInAnyOrder("201", "400", "403", "409", "415", "422", "503", "default");
  }

  @Test
  void itListsEachFilter() {
    assertThat(at("/paths/~1api~1loan/get/parameters"))
        .map(parameter -> parameter.get("name").asString())
        .containsExactly("If-None-Match", "page", "per_page", "copy", "copy__ne", "copy__empty");
  }

  @Test
  void theSchemaOfANewRowHasWhatIsWritable() {
    assertThat(at("/components/schemas/AuthorCreate"))
        .isEqualTo(
            json(
                """
                {'type':'object','additionalProperties':false,'required':['name'],'properties':{
                  'name':{'type':'string','maxLength':20},
                  'address':{'type':['object','null'],'additionalProperties':false,'properties':{
                    'street':{'type':['string','null']},'city':{'type':['string','null']}}},
                  'passwordHash':{'type':['string','null'],'writeOnly':true}}}
                """));
  }

  @Test
  void itNamesNoFieldThatIsNotListed() {
    assertThat(client.get("/api/openapi.json").text())
        .doesNotContain("doorPassword", "cover", "extras");
    assertThat(at("/components/schemas/Author").toString()).doesNotContain("passwordHash");
  }
}
