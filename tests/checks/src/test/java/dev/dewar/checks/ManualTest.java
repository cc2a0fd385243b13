package dev.dewar.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Config;
import dev.dewar.Dewar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the README and the docs true to the code. */
class ManualTest {
  private static final Path ROOT = Path.of("../..");

  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  private static List<Path> pages() throws IOException {
    try (var docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(
                  ROOT.resolve("README.md"),
                  ROOT.resolve("CONTRIBUTING.md"),
                  ROOT.resolve("CHANGELOG.md"),
                  ROOT.resolve("SECURITY.md"),
                  ROOT.resolve("samples/taskboard/README.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  /** The examples of the others are run by {@link GuidesTest}. */
  static List<Path> topics() throws IOException {
    var topics = new ArrayList<>(pages());
    topics.removeAll(GuidesTest.guides());
    return topics;
  }

  @ParameterizedTest
  @MethodSource("topics")
  void itsExamplesCompileOrComeFromTheirFiles(Path page, @TempDir Path folder) throws IOException {
    for (MatchResult example : Examples.on(page)) {
      if (example.group(1) == null) {
        assertThat(Examples.errorsIn(example.group(2), folder)).as(example.group(2)).isEmpty();
      } else {
        assertThat(Files.readAllLines(page.resolveSibling(example.group(1))))
            .map(String::strip)
            .containsSubsequence(
                example
                    .group(2)
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList());
      }
    }
  }

  @Test
  void aWrongExampleIsNoticed(@TempDir Path folder) throws IOException {
    assertThat(Examples.errorsIn("app.noSuchMethod();", folder)).contains("noSuchMethod");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsLinksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link :
        LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", ""))
            .results()
            .toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readAllLines(target))
            .filteredOn(line -> line.startsWith("#"))
            .map(
                heading ->
                    heading
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-'))
            .contains(link.group(2));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/index.md", "mkdocs.yml"})
  void theContentsListEveryPage(String contents) throws IOException {
    Path docs = ROOT.resolve("docs");
    assertThat(ROOT.resolve(contents))
        .content(UTF_8)
        .contains(
            pages().stream()
                .filter(page -> page.startsWith(docs) && !page.endsWith("index.md"))
                .map(page -> docs.relativize(page).toString().replace('\\', '/'))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "docs/quickstart.md",
        "docs/gradle.md",
        "packaging/bom/pom.xml",
        "packaging/archetype/src/main/resources/archetype-resources/pom.xml",
        "tests/containers/jetty-jars.xml",
        "tests/end-to-end/src/test/java/dev/dewar/endtoend/ModularAppTest.java"
      })
  void aFileThatCannotInheritTheVersionNamesThisOne(String file) throws IOException {
    String pattern =
        "(?:dewar-[\\w-]+(?:</artifactId>\\s*<version>|:)|archetypeVersion=)(\\d[\\w.-]*)";

    assertThat(found(pattern, Files.readString(ROOT.resolve(file))))
        .containsOnly(found(pattern, Files.readString(ROOT.resolve("pom.xml"))).get(0));
  }

  @Test
  void theReferenceHasEverySettingAndNoOther() throws IOException {
    Config config = new Dewar(ManualTest.class).config();
    var keys = new TreeSet<>(config.keys());
    keys.removeIf(key -> config.get(key) != null && !config.source(key).contains("built-in"));
    try (var files = Files.walk(ROOT.resolve("extensions"))) {
      for (Path source :
          files
              .filter(
                  file ->
                      file.toString().matches(".*main.*\\.java")
                          && !file.toString().contains("target"))
              .toList()) {
        keys.addAll(
            found(
                "(?:(?:setDefault|containsKey|get[A-Z]?\\w*)\\(\\s*|String (?:URL|TOKEN) ="
                    + " )\"([A-Z]+_[A-Z_]+|LANGUAGES)\"",
                Files.readString(source)));
      }
    }

    assertThat(
            found(
                "(?m)(?:^\\| |\\G, )`(\\w+)`", Files.readString(ROOT.resolve("docs/settings.md"))))
        .containsExactlyInAnyOrderElementsOf(keys);
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
