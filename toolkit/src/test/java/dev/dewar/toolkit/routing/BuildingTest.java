package dev.dewar.toolkit.routing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.toolkit.http.Request;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuildingTest {
  private static final UrlAdapter URLS =
      new UrlMap()
          .add(Rule.of("/s/<v>", "string"))
          .add(Rule.of("/x/a<v>.txt/", "inner"))
          .add(Rule.of("/p/<path:v>", "path"))
          .add(Rule.of("/d/<path:v>/", "folder"))
          .add(Rule.of("/e/<path:v>/edit", "edit"))
          .add(Rule.of("/i/<int(signed=True):v>", "int"))
          .add(Rule.of("/f/<float(signed=True):v>", "float"))
          .add(Rule.of("/", "blog.index"))
          .bind("https://example.test");

  @Provide
  Arbitrary<String> text() {
    return Arbitraries.oneOf(
            Arbitraries.strings(), Arbitraries.strings().withChars("/.%;?#2Fe +\\").ofMaxLength(6))
        .filter(text -> !text.isEmpty() && UTF_8.newEncoder().canEncode(text));
  }

  private static Object roundTrip(String endpoint, Object value) {
    Match match = URLS.match("GET", URLS.build(endpoint, Map.of("v", value)));
    assertThat(match.endpoint()).isEqualTo(endpoint);
    return match.values().get("v");
  }

  @Property(seed = "1", tries = 3000)
  void matchingWhatWasBuiltGivesTheText(@ForAll("text") String text) {
    for (String endpoint : List.of("string", "inner", "path", "folder", "edit")) {
      assertThat(roundTrip(endpoint, text)).as(endpoint).isEqualTo(text);
    }
  }

  @Property(seed = "2")
  void matchingWhatWasBuiltGivesTheNumber(@ForAll long whole, @ForAll double fraction) {
    assertThat(roundTrip("int", whole)).isEqualTo(whole);
    assertThat(roundTrip("float", fraction)).isEqualTo(fraction);
  }

  @Property(seed = "3")
  void aQueryComesBackAsItWasGiven(@ForAll("text") String name, @ForAll("text") String value) {
    try (var request =
        Request.builder("GET", URLS.build("blog.index", Map.of(name, value))).build()) {
      assertThat(request.args().asMap()).isEqualTo(Map.of(name, List.of(value)));
    }
  }

  @Test
  void arraysRepeatTheirKeyAndOptionalsAreOpened() {
    assertThat(
            URLS.build(
                "int",
                Map.of(
                    "v",
                    Optional.of(3),
                    "n",
                    new int[] {1, 2},
                    "a",
                    Optional.empty(),
                    "b",
                    Optional.of("x y"),
                    "_anchor",
                    "top",
                    "_external",
                    true)))
        .isEqualTo("https://example.test/i/3?b=x+y&n=1&n=2#top");
  }

  @Test
  void aFailedBuildSaysWhatToChange() {
    assertThatThrownBy(() -> URLS.build("blog.indx"))
        .hasMessage("No endpoint 'blog.indx'. Did you mean 'blog.index'?");
    assertThatThrownBy(() -> URLS.build("int")).hasMessageContaining("needs a value for 'v'");
    assertThatThrownBy(() -> URLS.build("int", Map.of("v", 1.5)))
        .hasMessageContaining("'1.5' is not a whole number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"evil.test/", "a@evil.test", "a:1", "a..b"})
  void aSubdomainValueCannotLeadToAnotherSite(String value) {
    var urls = new UrlMap().add(Rule.of("/", "t").subdomain("<t>")).bind("http://example.test");

    assertThatThrownBy(() -> urls.build("t", Map.of("t", value)))
        .isInstanceOf(BuildException.class);
  }
}
