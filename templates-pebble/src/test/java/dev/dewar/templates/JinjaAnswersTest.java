package dev.dewar.templates;

import static dev.dewar.Web.renderTemplateString;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Json;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

class JinjaAnswersTest {
  @TestFactory
  Stream<DynamicTest> eachPageIsWhatJinjaRenders() throws IOException {
    var mapper = Json.standard().mapper();
    JsonNode answers;
    try (var in = getClass().getResourceAsStream("/jinja-answers.json")) {
      answers = mapper.readTree(in);
    }
    var app = new Dewar(getClass());
    app.templateLoader(name -> answers.get("templates").path(name).asString(null));
    app.contextProcessor(() -> Map.of("site", "Site & Co"));
    app.get("/hello/<name>", request -> "").endpoint("hello");
    return answers
        .get("pages")
        .valueStream()
        .map(
            page ->
                DynamicTest.dynamicTest(
                    page.get("template").asString(),
                    () -> {
                      var values =
                          mapper.convertValue(
                              answers.get("values"), new TypeReference<Map<String, Object>>() {});
                      Context context = app.testRequestContext("/hello/you");
                      try (context) {
                        assertThat(renderTemplateString(page.get("template").asString(), values))
                            .isEqualTo(page.get("jinja").asString());
                      }
                    }));
  }
}
