package dev.dewar.behaviour.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Finding;
import dev.dewar.behaviour.AppTest;
import dev.dewar.testing.CliRunner;
import dev.dewar.toolkit.http.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest extends AppTest {
  @TempDir Path folder;

  @BeforeEach
  void site() throws IOException {
    app.templateFolder(Folder.of(Files.createDirectory(folder.resolve("templates"))))
        .staticFolder(Folder.of(folder));
    write("a.css", "");
    write("templates/base.html", "");
    var blog = blueprint("blog");
    blog.get("/posts/<int:id>", request -> "").endpoint("show");
    app.registerBlueprint(blog);
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text).toRealPath();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          {{ url_for('blog.shw', id=1) }}             ; Did you mean 'blog.show'?
          {{ url_for('.shw', id=1) }}                 ; Did you mean '.show'?
          {{ url_for('blog.show', idd=f(id=1)) }}     ; needs a value for 'id'
          {{ url_for('static', filename='b.css') }}   ; No static file 'b.css'
          {% extends 'bsae.html' %}                   ; No template 'bsae.html'
          {% if false %}{% include ['x', 'y'] %}{% endif %} ; 'x' or 'y'
          {% import 'x.html' as x %}                  ; No template 'x.html'
          {% from 'x.html' import x %}                ; No template 'x.html'
          {{ 1|uper }}                                ; Did you mean 'upper'?
          {% for x in y %}                            ; never closed
          {{ 'open }}                                 ; never closed
          """)
  void aMistakeInATemplateHasItsFileAndLine(String source, String message) throws IOException {
    Path file = write("templates/deep/page.html", "\n" + source);
    assertThat(app.check()).singleElement().asString().startsWith(file + ":2: ").contains(message);
  }

  @Test
  void whatIsRightOrNotLiteralIsLeftAlone() throws IOException {
    write(
        "templates/page.html",
        """
        {% extends './base.html' %}{% include 'x' ignore missing %}{% include ['x', 'base.html'] %}{% include 'a/' ~ name %}
        {{ url_for('.show', id=1, q=2) }}{{ url_for('blog.show', **values) }}{{ url_for(name) }}{{ url_for('blog.' ~ name) }}
        {{ url_for('static', filename='a.css') }}{{ url_for('static', filename='x' ~ '.css') }}{# {{ x|nothing }} #}{{ 'a|b' }}
        """);
    Files.write(folder.resolve("templates/.page.html.swp"), new byte[] {-1, 0});
    assertThat(app.check()).isEmpty();
    assertThat(new CliRunner(app).invoke("check"))
        .extracting(CliRunner.Result::status, result -> result.out().strip())
        .containsExactly(0, "No problems. Templates: 2. Routes: 2.");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyMistakeOfATemplateIsFoundInEitherDialect(boolean jinja) throws IOException {
    app.config().put("TEMPLATES_JINJA", jinja);
    write("templates/page.html", "{{ 1|one }}\n{{ 2|two }}\n{{ url_for('three') }}");
    assertThat(app.check()).extracting(Finding::line).containsExactly(1, 2, 3);
    assertThat(new CliRunner(app).invoke("check").status()).isEqualTo(1);
  }

  @Test
  void blueprintsMayNotHideEachOthersTemplatesButTheAppMay() throws IOException {
    for (String name : List.of("a", "b")) {
      write(name + "/base.html", "");
      app.registerBlueprint(
          blueprint(name).templateFolder(Folder.of(write(name + "/index.html", "").getParent())));
    }
    assertThat(app.check())
        .singleElement()
        .asString()
        .contains("index.html:1", "'b' never gets", "since 'a' has");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          /<name>          ; /<any(a,b):x>        ; 1
          /<name>          ; /<uuid:x>            ; 1
          /<int:n>         ; /<int(min=500):n>    ; 1
          /<name>          ; /<string(length=3):x>; 1
          /<any(a,b):x>    ; /<name>              ; 0
          /<any(a,b):x>    ; /<any(b,c):x>        ; 0
          /<int(max=999):n>; /<int:n>             ; 0
          /<name>          ; /<path:rest>         ; 0
          /<path:rest>     ; /<int:n>             ; 0
          """)
  void aRouteThatLosesAllItsUrlsIsReported(String first, String second, int findings) {
    app.get(first, request -> "");
    app.get(second, request -> "");
    assertThat(app.check())
        .hasSize(findings)
        .allMatch(
            finding ->
                finding.file().equals("CheckTest.java")
                    && finding.line() > 0
                    && finding
                        .message()
                        .startsWith("GET " + second + " is never reached: " + first));
  }

  @Test
  void unsafeSettingsAreReportedAtTheirSourceButNotUnderTesting() throws IOException {
    Path file = write("site.env", "SECRET_KEY=dev\nDEBUG=1\nSESSION_COOKIE_HTTPONLY=no");
    app.config().fromFile(file).put("MAX_CONTENT_LENGTH", null);
    assertThat(app.check())
        .map(Finding::toString)
        .hasSize(4)
        .anyMatch(line -> line.startsWith(file + ":1: SECRET_KEY"))
        .anyMatch(line -> line.matches("CheckTest.java:\\d+: MAX_CONTENT_LENGTH.*"));
    app.config().put("TESTING", true);
    assertThat(app.check()).isEmpty();
    assertThat(new CliRunner(app).invoke("check").out()).contains("TESTING is on");
  }

  @Test
  void aRouteIsReachedIfAnyCombinationOfItsValuesIs() {
    Stream.of("/p/a/c", "/p/b/d", "/p/<any(a,b):x>/<any(c,d):y>")
        .forEach(rule -> app.get(rule, request -> ""));
    assertThat(app.check()).isEmpty();
  }
}
