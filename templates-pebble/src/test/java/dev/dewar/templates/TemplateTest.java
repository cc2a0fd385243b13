package dev.dewar.templates;

import static dev.dewar.Web.renderTemplate;
import static dev.dewar.Web.streamTemplate;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Blueprint;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.templating.TemplateException;
import dev.dewar.templating.TemplateNotFound;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.Markup;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateTest {
  private final Dewar app = new Dewar(TemplateTest.class);
  private final Map<String, String> sources = new HashMap<>();

  @BeforeEach
  void loader() {
    app.templateLoader(sources::get);
  }

  private String render(String name, String source, Map<String, ?> values) {
    sources.put(name, source);
    Context context = app.testRequestContext("/?q=1");
    try (context) {
      return renderTemplate(name, values);
    }
  }

  private String render(String source, Map<String, ?> values) {
    return render("page" + sources.size() + ".html", source, values);
  }

  /** What plain Pebble gets wrong, in both dialects. */
  @ParameterizedClass
  @ValueSource(booleans = {true, false})
  @Nested
  class Traps {
    Traps(boolean jinja) {
      app.config().put("TEMPLATES_JINJA", jinja);
    }

    @Test
    void valuesAreEscapedInsideEveryTag() {
      sources.put("card.html", "[{% block body %}{% endblock %}]");
      assertThat(
              render(
                  "{% embed 'card.html' %}{% block body %}{{ x }}{% endblock %}{% endembed %}{%"
                      + " cache 'k' %}{{ x }}{% endcache %}{% macro m(v) %}{{ v }}{% endmacro %}{{"
                      + " m(x) }}{{ safe }}",
                  Map.of("x", "<", "safe", Markup.of("<i>"))))
          .isEqualTo("[&lt;]&lt;&lt;<i>");
    }

    @Test
    void anEmbeddedTemplateMayExtendAnother() {
      sources.put("frame.html", "[{% block head %}{% endblock %}|{% block body %}{% endblock %}]");
      sources.put(
          "card.html", "{% extends 'frame.html' %}{% block head %}{{ title }}{% endblock %}");

      assertThat(
              render(
                  "{% for n in numbers %}{% embed 'card.html' with {'title': 'T'} %}{% block body"
                      + " %}{{ n }}{% endblock %}{% endembed %}{% endfor %}",
                  Map.of("numbers", List.of(1, 2))))
          .isEqualTo("[T|1][T|2]");
    }

    @Test
    void cachedFragmentsNestAndTheOldestAreDropped() {
      String source =
          "{% cache name %}{% for key in keys %}{% cache key %}{{ x }}{% endcache %}{% endfor %}{%"
              + " endcache %}";
      List<String> keys = IntStream.range(0, 1500).mapToObj(n -> "k" + n).toList();

      assertThat(render("list.html", source, Map.of("name", "all", "keys", keys, "x", 1)))
          .isEqualTo("1".repeat(1500));
      assertThat(
              render(
                  "list.html",
                  source,
                  Map.of("name", "ends", "keys", List.of("k0", "k1499"), "x", 2)))
          .isEqualTo("21");
    }

    @Test
    void sortingLeavesTheCallersListAlone() {
      assertThat(
              render(
                  "{{ all|rsort|join }} {{ all|sort|join }} {{ all|reverse|join }} {{ all|join }}",
                  Map.of("all", List.of(2, 3, 1))))
          .isEqualTo("321 123 132 231");
    }

    @Test
    void nestingWithoutEndIsAnErrorOfTheTemplate() {
      assertThatThrownBy(
              () -> render("{{ " + "(".repeat(50_000) + "1" + ")".repeat(50_000) + " }}", Map.of()))
          .hasMessageContaining("line 1: The template is nested too deeply");
    }

    @Test
    void theFilesNameDecidesOnEscaping() {
      assertThat(
              Stream.of("a.html", "a.XML", "a.svg", "a.peb", "a.txt", "a.txt.j2")
                  .map(name -> render(name, "{{ x }}", Map.of("x", "<"))))
          .containsExactly("&lt;", "&lt;", "&lt;", "&lt;", "<", "<");
    }

    @Test
    void setChangesNeitherTheCallersMapNorALaterRender() {
      app.templateGlobal("site", "global");
      var values = new HashMap<>(Map.of("x", 1));
      assertThat(render("{% set site = 'mine' %}{% set x = 2 %}{{ site }}{{ x }}", values))
          .isEqualTo("mine2");
      assertThat(render("{{ site }}{{ x }}", values)).isEqualTo("global1");
    }

    @Test
    void noNameLeavesTheFolder(@TempDir Path root) throws IOException {
      Files.writeString(root.resolve("secret.html"), "secret");
      app.templateFolder(Folder.of(Files.createDirectory(root.resolve("templates"))));
      assertThatThrownBy(() -> render("{% include name %}", Map.of("name", "../secret.html")))
          .hasMessageContaining("No template");
    }

    @Test
    void aChangedSourceIsSeenOnlyWithReloading() {
      assertThat(render("a.html", "old", Map.of()) + render("a.html", "new", Map.of()))
          .isEqualTo("oldold");
      app.config().put("TEMPLATES_AUTO_RELOAD", true);
      assertThat(render("a.html", "old", Map.of()) + render("a.html", "new", Map.of()))
          .isEqualTo("oldnew");
    }

    @Test
    void aKeyStaysAKeyAndJavasMethodsCanBeCalled() {
      assertThat(
              render(
                  "{{ map.size() }} {{ map.size }} {{ path.fileName }} {{ zone.id }} {{"
                      + " day.plusDays(1) }} {{ text.charAt(1) }}",
                  Map.of(
                      "map",
                      Map.of("size", "XL"),
                      "path",
                      Path.of("a", "b"),
                      "zone",
                      ZoneId.of("UTC"),
                      "day",
                      LocalDate.of(2026, 1, 1),
                      "text",
                      "xy")))
          .isEqualTo("1 XL b UTC 2026-01-02 y");
    }

    @Test
    void macrosSeeTheGlobalsAndLineBreaksStay() {
      app.get("/a/<int:id>", request -> "").endpoint("a");
      assertThat(
              render(
                  "{% macro m() %}{{ url_for('a', id=2) }}\n"
                      + "{{ request.args.q }}{% endmacro %}{{ m() }}",
                  Map.of()))
          .isEqualTo("/a/2\n1");
    }

    @Test
    void aDateInAUsersFormatIsStillText() {
      assertThat(
              render(
                  "{{ day|date(format) }}",
                  Map.of("day", LocalDate.of(2026, 1, 1), "format", "'<'yyyy")))
          .isEqualTo("&lt;2026");
    }

    @Test
    void tojsonCannotEndAScript() {
      assertThat(render("{{ x|tojson }}", Map.of("x", List.of("</script>'"))))
          .isEqualTo("[\"\\u003c/script\\u003e\\u0027\"]");
    }

    @Test
    void anExceptionOfTheAppKeepsItsClass() {
      app.templateFilter(
          "deny",
          (value, arguments) -> {
            throw new SecurityException();
          });
      assertThatThrownBy(() -> render("{{ 1|deny }}", Map.of()))
          .isInstanceOf(SecurityException.class);
    }
  }

  @Test
  void withoutJinjaPebblesOwnRulesHold() {
    app.config().put("TEMPLATES_JINJA", false);
    assertThat(
            render("{% for x in range(1, 2) %}{{ loop.index }}{% endfor %} {{ true }}", Map.of()))
        .isEqualTo("01 true");
  }

  @Test
  void pebblesSpellingsWorkBesideJinjas() {
    sources.put("base.html", "{% block a %}base{% endblock %}");
    assertThat(
            render(
                "{% extends 'base.html' %}{% block a %}{{ parent() }} {% if x is null %}{% elseif x"
                    + " equals 1 %}{{ x > 0 ? '<' : '' }}{{ '<'|raw }}{% endif %}{% endblock %}",
                Map.of("x", 1)))
        .isEqualTo("base &lt;<");
  }

  record Post(String title, Optional<String> note, LocalDate createdAt, DayOfWeek day) {}

  @Test
  void javasValuesReadAsPythonsWould() {
    app.config().put("FLAG", "false");
    assertThat(
            render(
                "{{ p.title }}|{{ p.note or 'none' }}|{{ p.created_at.month }}|{{ p.day == 'MONDAY'"
                    + " }}|{{ 'on' if config.FLAG else 'off' }}",
                Map.of(
                    "p",
                    new Post("T", Optional.empty(), LocalDate.of(2026, 3, 4), DayOfWeek.MONDAY))))
        .isEqualTo("T|none|3|True|off");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          {% break %}                              ; only in the body of a for loop
          {% trans %}{{ a.b }}{% endtrans %}       ; can print only a name
          {{ _('Hi %(who)s') }}                    ; needs a value for 'who'
          {{ range(10 ** 9) }}                     ; The range is too large
          {{ 'a' * 10 ** 9 }}                      ; too large
          {{ 'a'.upper(1) }}                       ; takes no arguments
          {{ xs.append(2) }}                       ; Change a copy
          {{ xs.get(5) }}                          ; no item at that position
          {{ [].pop() }}                           ; empty list
          {{ [x for x in xs] }}                    ; map and select
          {{ xs|lenght }}                          ; Did you mean 'length'?
          {{ len(xs) }}                            ; |length
          {{ a && b }}                             ; Write 'and'
          {% if xs %}                              ; never closed
          {{ missing.name }}                       ; 'missing' is undefined
          {{ request.nothing }}                    ; no attribute 'nothing'
          {{ xs|slice(1, 2) }}                     ; list[1:3]
          {{ url_for('nowhere') }}                 ; No endpoint 'nowhere'
          {{ xs.getClass() }}                      ; no method 'getClass'
          """)
  void aMistakeNamesTheTemplateTheLineAndWhatToWrite(String source, String advice) {
    assertThatThrownBy(() -> render("bad.html", "\n" + source, Map.of("xs", List.of(1))))
        .isInstanceOf(TemplateException.class)
        .hasMessageStartingWith("bad.html, line 2: ")
        .hasMessageContaining(advice);
  }

  @Test
  void theFirstNameThatExistsIsUsedAndAMissListsThePlaces() {
    sources.put("b.html", "b");
    app.registerBlueprint(new Blueprint("admin", getClass()).templateFolder("admin/templates"));
    try (var context = app.appContext()) {
      assertThat(renderTemplate(List.of("a.html", "b.html"), Map.of())).isEqualTo("b");
      assertThat(context.hasRequest()).isFalse();
      assertThatThrownBy(() -> renderTemplate("a.html"))
          .isInstanceOf(TemplateNotFound.class)
          .hasMessageContainingAll("'a.html'", "admin/templates", "blueprint admin");
    }
  }

  @Test
  void explainingSaysWhichTemplateHidesWhich(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.html"), "hidden");
    app.templateFolder(Folder.of(folder));
    app.config().put("EXPLAIN_TEMPLATE_LOADING", true);
    PrintStream console = System.err;
    var log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      render("a.html", "used", Map.of());
    } finally {
      System.setErr(console);
    }
    assertThat(log.toString(UTF_8))
        .contains("INFO", "'a.html'", "found, and used", "hidden by the one above");
  }

  @Test
  void aStreamedTemplateTakesItemsOnlyAsItWritesThem() throws IOException {
    var events = new StringBuilder();
    sources.put("rows.html", "{% for n in rows %}{{ n }}{% flush %}{% endfor %}");
    app.signals().templateRendered().connect(rendering -> events.append(" done"));
    app.get(
        "/",
        request ->
            streamTemplate(
                "rows.html",
                Map.of(
                    "rows",
                    Stream.of(1, 2)
                        .map(
                            n -> {
                              events.append("+");
                              return n;
                            }))));
    try (var request = Request.builder("GET", "/").build();
        var response = app.handle(request)) {
      response.writeTo(
          new OutputStream() {
            @Override
            public void write(int b) {
              events.append((char) b);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
              events.append(new String(bytes, offset, length, UTF_8));
            }
          });
    }
    assertThat(events).hasToString("+1+2 done");
  }

  @Test
  void pebblesOwnSyntaxHasItsOwnVariables() {
    app.config().put("TEMPLATES_JINJA", false);

    assertThat(
            render(
                "own.html",
                "{% macro m(all) %}{{ all.x }}{% endmacro %}{{ m(_context) }} {{ template.name }}"
                    + " {{ locale }}",
                Map.of("x", 1)))
        .isEqualTo("1 own.html " + Locale.getDefault());
  }
}
