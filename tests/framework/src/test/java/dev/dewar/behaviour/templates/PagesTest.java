package dev.dewar.behaviour.templates;

import static dev.dewar.Web.renderTemplate;
import static dev.dewar.Web.streamTemplate;
import static dev.dewar.Web.urlFor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Get;
import dev.dewar.Template;
import dev.dewar.behaviour.AppTest;
import dev.dewar.testing.TestResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PagesTest extends AppTest {
  sealed interface Answer {}

  @Template("found.html")
  record Found(String title, String notice) implements Answer {}

  @Template("gone.html")
  record Gone() implements Answer {}

  @BeforeEach
  void templates() {
    app.templateLoader(Map.of("found.html", "{{ title }}[{{ notice }}]", "gone.html", "gone")::get);
    app.views(this);
  }

  @Get("/<int:id>")
  Answer show(int id) {
    return id == 1 ? new Found("<", null) : new Gone();
  }

  @Test
  void aViewAnswersWithEachPageOfItsSealedType() {
    assertThat(List.of(get("/1"), get("/2"))).containsExactly("&lt;[]", "gone");
  }

  @Test
  void aPageIsHtml() {
    assertThat(client.get("/1").mimetype()).isEqualTo("text/html");
  }

  @Test
  void anErrorHandlersPageKeepsTheStatus() {
    app.errorHandler(404, error -> new Gone());
    assertThat(client.get("/nowhere"))
        .returns(404, TestResponse::status)
        .returns("gone", TestResponse::text);
  }

  @Test
  void aPageCanBeStreamed() {
    app.get("/stream", request -> streamTemplate(new Found("a", "b")));
    assertThat(get("/stream")).isEqualTo("a[b]");
  }

  @Test
  void valuesByNameMayBeNull() {
    app.get(
        "/both",
        request ->
            renderTemplate(
                "found.html", "title", urlFor("show", "id", 1, "page", null), "notice", null));
    assertThat(get("/both")).isEqualTo("/1[]");
  }

  @Test
  void aNameWithoutAValueIsRefused() {
    assertThatThrownBy(() -> urlFor("show", "id", 1, "page"))
        .hasMessageContaining("names and values in turn");
  }
}
