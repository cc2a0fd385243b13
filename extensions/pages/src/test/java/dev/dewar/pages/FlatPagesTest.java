package dev.dewar.pages;

import static dev.dewar.Web.renderTemplateString;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.SetupException;
import dev.dewar.i18n.I18n;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.NotFound;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlatPagesTest {
  @TempDir Path folder;
  private final Dewar app = new Dewar(FlatPagesTest.class);
  private FlatPages pages;

  @BeforeEach
  void open() {
    app.config().put("TESTING", true).put("APPLICATION_ROOT", "/shop");
    app.staticFolder(Folder.of(folder.resolve("static")))
        .templateFolder(Folder.of(folder.resolve("templates")));
    pages = new FlatPages(Folder.of(folder.resolve("pages")));
  }

  private void file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private <T> T inRequest(Supplier<T> code) {
    Context context = app.testRequestContext("/");
    try (context) {
      return code.get();
    }
  }

  private FlatPage only(String text) throws IOException {
    file("pages/help/start.md", text);
    app.install(pages);
    return inRequest(() -> pages.getOr404("help/start"));
  }

  private TestResponse get(String path, String language) {
    return new TestClient(app).get(path, request -> request.header("Accept-Language", language));
  }

  @Test
  void aPageHasItsTitleItsMetadataAndItsHtml() throws IOException {
    FlatPage page =
        only(
            """
            ---
            title: 1.10
            tags: [tea, "no"]
            author:
              name: Ada
            ---
            ## First *steps*

            | a |
            |---|
            | ~~b~~ |
            """);

    assertThat(page.title()).isEqualTo("1.10");
    assertThat(page.meta())
        .containsEntry("tags", List.of("tea", "no"))
        .containsEntry("author", Map.of("name", "Ada"));
    assertThat(page.html().toString())
        .contains("<h2 id=\"first-steps\">First <em>steps</em></h2>", "<td><del>b</del></td>");
  }

  static Stream<Arguments> values() {
    return Stream.of(
        arguments("2026-01-31", LocalDate.of(2026, 1, 31)),
        arguments("2026-01-31 9:30", LocalDateTime.of(2026, 1, 31, 9, 30)),
        arguments("2026-01-31T09:30:05+02:00", OffsetDateTime.parse("2026-01-31T09:30:05+02:00")),
        arguments("2026-01-31 09:30:00 -5", OffsetDateTime.parse("2026-01-31T09:30-05:00")),
        arguments("'2026-01-31'", "2026-01-31"),
        arguments("no", false),
        arguments("True", true),
        arguments("7", 7),
        arguments("12345678901", 12345678901L),
        arguments("1.10", new BigDecimal("1.10")),
        arguments("01234", "01234"),
        arguments("12:30", "12:30"),
        arguments("", null),
        arguments("|\n  one\n  ---\n  two", "one\n---\ntwo\n"));
  }

  @ParameterizedTest
  @MethodSource("values")
  void aValueHasItsType(String written, Object value) throws IOException {
    assertThat(only("---\nvalue: " + written + "\n---\n").meta()).containsEntry("value", value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "title: Tea\n\nBody",
        "\uFEFF---\r\ntitle: Tea\r\n---\r\nBody",
        "\n\n--- \ntitle: Tea\n...\nBody",
        "title: Tea\n---\nBody",
        "---\n\n# A comment\ntitle: Tea\n\n---\nBody"
      })
  void frontMatterIsReadAsPeopleWriteIt(String text) throws IOException {
    FlatPage page = only(text);

    assertThat(List.of(page.title(), page.body())).containsExactly("Tea", "Body");
  }

  @ParameterizedTest
  @CsvSource({
    "'# Green *tea*\n', Green tea",
    "'Just text', start",
    "'', start",
    "'---\n---\n', start"
  })
  void aPageWithNoTitleTakesItsHeadingOrItsName(String text, String title) throws IOException {
    assertThat(only(text).title()).isEqualTo(title);
  }

  static Stream<Arguments> broken() {
    return Stream.of(
        arguments("---\ntitle: Tea\nBody", 1, "never closed"),
        arguments("---\nday: 1\ntitle: Tea: green\n---\n", 3, "needs quotes"),
        arguments("---\nday: 1\ntags: [a, b\n---\n", 3, "not YAML"),
        arguments("---\na:\n\tb: 1\n---\n", 3, "not YAML"),
        arguments("---\na: 1\na: 2\n---\n", 3, "'a' twice"),
        arguments("---\n\ndate: 2026-02-30\n---\n", 3, "no date"),
        arguments("---\ntitle:Tea\n---\n", 2, "names with values"),
        arguments("---\ntitle: [Draft]\n---\n", 2, "must be text"),
        arguments("---\ndraft: \u00a0false\n---\n", 2, "no-break space"),
        arguments("---\na: 1\nb: 2\nc: x\013y\n---\n", 4, "U+000B"),
        arguments("---\na: &a [*a]\n---\n", 2, "holds itself"),
        arguments("title: Tea\nThe body, with no empty line before it.\n", 2, "not YAML"));
  }

  @ParameterizedTest
  @MethodSource("broken")
  void brokenFrontMatterIsNamedWithItsLine(String text, int line, String problem)
      throws IOException {
    file("pages/bad.md", text);
    app.install(pages);

    assertThat(app.check()).singleElement().asString().contains("bad.md:" + line + ": ", problem);
    assertThatThrownBy(app::start)
        .isInstanceOf(SetupException.class)
        .hasMessageContainingAll("bad.md:" + line + ": ", problem);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../secret",
        "help/../../secret",
        "/etc/passwd",
        "..\\secret",
        "help/start\0",
        "help/start.md",
        ".draft",
        "outside",
        ""
      })
  void noNameLeadsOutOfTheFolder(String name) throws IOException {
    file("secret.md", "Secret");
    file("pages/.draft.md", "Secret");
    Files.createSymbolicLink(folder.resolve("pages/outside.md"), folder.resolve("secret.md"));
    only("Tea");

    assertThatThrownBy(() -> inRequest(() -> pages.getOr404(name))).isInstanceOf(NotFound.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[a](/cart?x=1#top)            | href=\"/shop/cart?x=1#top\"",
        "[a](/)                        | href=\"/shop/\"",
        "[a](more.md#top)              | href=\"/shop/docs/help/more#top\"",
        "[a](<../thé vert.md>)         | href=\"/shop/docs/th%C3%A9%20vert\"",
        "[a](/index.md)                | href=\"/shop/docs/\"",
        "[a](index.md)                 | href=\"/shop/docs/help/\"",
        "![a](/static/a.png)           | src=\"/shop/static/a.png\"",
        "<a class=x href='/cart'>a</a> | href='/shop/cart'",
        "<a href=/cart>a</a>           | href=/shop/cart>",
        "<a title='>' href='/cart'>    | href='/shop/cart'",
        "<a title=\"a href='/cart'\">    | href='/cart'",
        "<img srcset='/a,b 1x,/c, /d'> | srcset='/shop/a,b 1x,/shop/c, /shop/d'",
        "<button hx-get='/cart'>       | hx-get='/shop/cart'",
        "<button formaction='/cart'>   | formaction='/shop/cart'",
        "[a](//example.com/a.md)       | href=\"//example.com/a.md\"",
        "[a](https://example.com/a.md) | href=\"https://example.com/a.md\"",
        "[a](#top)                     | href=\"#top\"",
        "\\<a href='/cart'>             | href='/cart'"
      })
  void aLinkIsRightUnderAPrefix(String markdown, String html) throws IOException {
    file("static/a.png", "");
    pages.urlPrefix("/docs");
    FlatPage page = only(markdown);

    assertThat(inRequest(page::html).toString()).contains(html);
  }

  @Test
  void linksGoToTheAppsOwnView() throws IOException {
    app.get("/p/<path:path>/", request -> "").endpoint("page");
    pages.linkTo("page");
    FlatPage page = only("[a](more.md)");

    assertThat(inRequest(page::html).toString()).contains("href=\"/shop/p/help/more/\"");
  }

  @Test
  void withNoViewALinkIsRelative() throws IOException {
    FlatPage page = only("[a](../about.md)");

    assertThat(inRequest(page::html).toString()).contains("href=\"../about\"");
  }

  @Test
  void inAMailALinkIsWhole() throws Exception {
    app.config().put("BASE_URL", "https://example.com");
    FlatPage page = only("[a](/cart)");

    app.runInContext(
        () ->
            assertThat(page.html().toString()).contains("href=\"https://example.com/shop/cart\""));
  }

  @Test
  void checkFindsALinkToAPageThatIsNotThere() throws IOException {
    only("---\ntitle: a\n---\n[a](start.md)\n\n[b](gone.md)");

    assertThat(app.check())
        .singleElement()
        .asString()
        .contains("start.md:6: It links to help/gone.md");
  }

  @ParameterizedTest
  @CsvSource({
    "/shop/docs/, 200, Home",
    "/shop/docs/help/, 200, Help",
    "/shop/docs/help/start, 200, Start",
    "/shop/docs/none, 404, Not Found",
    "/shop/docs/help?q=1, 308, /shop/docs/help/?q=1",
    "/shop/docs/help/start/, 308, /shop/docs/help/start",
    "/shop/docs/index, 308, /shop/docs/"
  })
  void eachPageIsServedAtOneAddress(String path, int status, String text) throws IOException {
    file("pages/index.md", "# Home");
    file("pages/help/index.md", "# Help");
    pages.urlPrefix("/docs");
    only("# Start");

    TestResponse response = get(path, "en");

    assertThat(response.status()).isEqualTo(status);
    assertThat(status == 308 ? response.header("Location") : response.text()).contains(text);
  }

  @Test
  void aPageChoosesItsTemplate() throws IOException {
    file(
        "templates/wide.html",
        "{{ page.title }}|{{ page.mood }}|{{ page['mood'] }}|{{ page.meta.mood }}|{{ page.absent"
            + " }}|{{ page }}");
    pages.urlPrefix("");
    only("title: <Tea>\ntemplate: wide.html\nmood: calm\n\n*a*");

    assertThat(get("/shop/help/start", "en").text())
        .isEqualTo("&lt;Tea&gt;|calm|calm|calm||<p><em>a</em></p>\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "all(); about blog/a blog/b blog/c",
        "all().under('blog').sortedBy('-date'); blog/b blog/a blog/c",
        "all().sortedBy('title'); about blog/b blog/c blog/a",
        "all().sortedBy('rank'); blog/b blog/a about blog/c",
        "all().where('tags', 'tea'); blog/a blog/b",
        "all().having('published'); blog/a"
      })
  void pagesAreListedByTheirMetadata(String call, String paths) throws IOException {
    file("pages/about.md", "");
    file(
        "pages/blog/a.md",
        "title: Zoo\ndate: 2026-01-02\ntags: [tea, cake]\npublished: yes\nrank: 10");
    file(
        "pages/blog/b.md",
        "title: Ärger\ndate: 2026-01-02 09:00\ntags: tea\npublished: no\nrank: 9.5");
    file("pages/blog/c.md", "tags: [teapot]");
    app.install(pages);

    assertThat(
            inRequest(
                () ->
                    renderTemplateString(
                        "{{ flatpages." + call + "|map(attribute='path')|join(' ') }}", Map.of())))
        .isEqualTo(paths);
  }

  @Test
  void aDateThatIsTextIsNotSortedAmongDates() throws IOException {
    file("pages/other.md", "date: 31.01.2026");
    only("date: 2026-01-30");

    assertThatThrownBy(() -> inRequest(() -> pages.all().sortedBy("date")))
        .hasMessageContainingAll("other.md", "31.01.2026");
  }

  @Test
  void aValueOfAnotherClassNamesItsFile() throws IOException {
    assertThatThrownBy(() -> only("date: soon").meta("date", LocalDate.class))
        .hasMessageContaining("start.md: 'date' is soon");
  }

  @ParameterizedTest
  @CsvSource({
    "de, about:de:Über node.js:en:Node offer:de:Angebot",
    "pt-BR, about:pt:Sobre node.js:en:Node",
    "fr, about:en:About node.js:en:Node"
  })
  void aPageIsInTheVisitorsLanguageIfItHasIt(String language, String listed) throws IOException {
    Map<String, String> files =
        Map.of(
            "about",
            "About",
            "about.de",
            "Über",
            "about.pt",
            "Sobre",
            "node.js",
            "Node",
            "offer.de",
            "Angebot");
    for (var page : files.entrySet()) {
      file("pages/" + page.getKey() + ".md", "# " + page.getValue());
    }
    app.config().put("LANGUAGES", "de, fr, pt_BR");
    app.install(pages);
    app.install(new I18n());
    app.get(
        "/",
        request ->
            pages.all().stream()
                .map(page -> page.path() + ":" + page.language() + ":" + page.title())
                .collect(joining(" ")));

    TestResponse response = get("/shop/", language);

    assertThat(response.text()).isEqualTo(listed);
    assertThat(response.header("Vary")).isEqualTo("Accept-Language");
  }

  @Test
  void checkFindsATranslationIntoALanguageThatIsNotOffered() throws IOException {
    file("pages/help/start.it.md", "");
    only("");

    assertThat(app.check())
        .singleElement()
        .asString()
        .contains("start.it.md:1: The app does not offer");
  }

  @ParameterizedTest
  @CsvSource({"true, Second 2", "false, First 1"})
  void onlyDebugModeSeesAChange(boolean debug, String seen) throws IOException {
    app.config().put("DEBUG", debug);
    only("# First");

    file("pages/help/start.md", "# Second");
    file("pages/new.md", "");

    assertThat(inRequest(() -> pages.getOr404("help/start").title() + " " + pages.all().size()))
        .isEqualTo(seen);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "`title: a\ntemplate: nope.html` | start.md:2: No template 'nope.html'",
        "`title: a\ndate: 1.03.2025`     | start.md:2: 'date' is a date in other pages",
        "`\n![](/static/nope.png)`       | start.md:2: There is no static file /static/nope.png",
        "![](box.png)                    | start.md:1: Pictures are not served beside pages"
      })
  void checkFindsWhatAVisitorWouldMeet(String text, String problem) throws IOException {
    file("static/a.png", "");
    file("pages/other.md", "date: 2026-01-31\ntemplate: flatpage.html\n\n![](/static/a.png)");
    pages.urlPrefix("/docs");
    only(text);

    assertThat(app.check()).singleElement().asString().contains(problem);
  }

  @Test
  void aTranslationTakesWhatItLeavesOutFromTheOriginal() throws IOException {
    file("pages/help/start.de.md", "mood: ruhig\n\n# Anfang");
    app.config().put("LANGUAGES", "de");
    app.install(new I18n());
    only("title: Start\npublished: no\nmood: calm");

    FlatPage page = inRequest(() -> I18n.withLocale("de", () -> pages.getOr404("help/start")));

    assertThat(page.title()).isEqualTo("Anfang");
    assertThat(page.meta()).isEqualTo(Map.of("published", false, "mood", "ruhig"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# The `brew` command",
        "# The [brew](https://example.com) command",
        "# ![Logo](/logo.png) The ~~brew~~ <small>command</small>",
        "The *brew*\ncommand\n==="
      })
  void aTitleFromAHeadingIsItsPlainText(String text) throws IOException {
    assertThat(only(text).title()).isEqualTo("The brew command");
  }
}
