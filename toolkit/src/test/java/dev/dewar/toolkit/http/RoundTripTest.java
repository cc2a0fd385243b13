package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What a client encodes is what the parsers give back. */
class RoundTripTest {
  @Provide
  Arbitrary<String> text() {
    return Arbitraries.oneOf(
            Arbitraries.strings().ofMaxLength(60),
            Arbitraries.strings().withChars("\"\\;,=&+% \r\n-é0").ofMaxLength(8))
        .filter(text -> UTF_8.newEncoder().canEncode(text));
  }

  @Property(seed = "1")
  void cookies(@ForAll("text") String first, @ForAll("text") String second) {
    String header =
        Response.empty()
            .setCookie("a", first)
            .setCookie("b", second)
            .headers()
            .getList("Set-Cookie")
            .stream()
            .map(line -> line.substring(0, line.indexOf(';')))
            .collect(joining("; "));

    try (var request = Request.builder("GET", "/").header("Cookie", header).build()) {
      assertThat(request.cookies().asMap())
          .isEqualTo(Map.of("a", List.of(first), "b", List.of(second)));
    }
  }

  @Property(seed = "2")
  void forms(
      @ForAll("text") String name, @ForAll("text") String first, @ForAll("text") String second) {
    try (var request = Request.builder("POST", "/").form(name, first).form(name, second).build()) {
      assertThat(request.form().asMap()).isEqualTo(Map.of(name, List.of(first, second)));
    }
  }

  @Property(seed = "3")
  void multipartBodies(
      @ForAll("text") String text, @ForAll("text") String written, @ForAll byte[] content) {
    // Browsers' escapes for these cannot be told from the same characters typed.
    String name = written.replaceAll("[\r\n%]", "_");

    try (var request =
        Request.builder("POST", "/")
            .form(name, text)
            .file("f", name, "a/b", content)
            .form("z", text)
            .build()) {
      assertThat(request.form().getList(name)).startsWith(text);
      assertThat(request.form().getList("z")).endsWith(text);
      assertThat(request.files().require("f").filename()).isEqualTo(name);
      assertThat(request.files().require("f").read()).isEqualTo(content);
    }
  }

  @Property(seed = "4")
  void downloadNames(@ForAll("text") String written) {
    String name = written.replaceAll("\\p{Cc}", "_");
    String header = Response.empty().download(name).headers().require("Content-Disposition");

    assertThat(ContentType.parse(header).parameters()).isEqualTo(Map.of("filename", name));
  }
}
