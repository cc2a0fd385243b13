package dev.dewar.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.testing.TestClient;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the README and the docs true to the code. */
class ManualTest {
  private static final Path ROOT = Path.of("../..");

  /** Java, or any code that follows a link to the file that it is taken from. */
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "(?s)(?:]\\((\\.\\./(?:samples|packaging)/[^)]*)\\):\n\n```\\w+|```java)\n(.*?)```");

  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  /** What an example with no imports of its own may take for granted. */
  private static final String SETTING =
      """
      import static dev.dewar.Web.*;
      import static org.junit.jupiter.api.Assertions.*;
      import dev.dewar.*;
      import dev.dewar.testing.*;
      import static dev.dewar.auth.Auth.*;
      import dev.dewar.auth.*;
      import static dev.dewar.database.Database.db;
      import dev.dewar.database.*;
      import dev.dewar.toolkit.json.*;
      import jakarta.persistence.Column;
      import jakarta.persistence.Entity;
      import jakarta.persistence.GeneratedValue;
      import jakarta.persistence.Id;
      import jakarta.persistence.ManyToMany;
      import jakarta.persistence.ManyToOne;
      import dev.dewar.forms.*;
      import dev.dewar.jobs.*;
      import dev.dewar.mail.*;
      import dev.dewar.openapi.*;
      import dev.dewar.redis.*;
      import static dev.dewar.i18n.I18n.*;
      import dev.dewar.i18n.*;
      import dev.dewar.pages.*;
      import dev.dewar.assets.*;
      import dev.dewar.bootstrap.*;
      import dev.dewar.accounts.*;
      import dev.dewar.sso.*;
      import dev.dewar.admin.*;
      import dev.dewar.rest.*;
      import dev.dewar.metrics.*;
      import dev.dewar.limits.*;
      import dev.dewar.cache.*;
      import dev.dewar.storage.*;
      import dev.dewar.broadcasts.*;
      import dev.dewar.toolbar.*;
      import dev.dewar.billing.*;
      import dev.dewar.fakestripe.*;
      import jakarta.validation.constraints.*;
      import dev.dewar.toolkit.http.*;
      import dev.dewar.toolkit.middleware.*;
      import dev.dewar.toolkit.routing.*;
      import dev.dewar.toolkit.security.*;
      import dev.dewar.toolkit.server.*;
      import dev.dewar.toolkit.websocket.*;
      import java.lang.annotation.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.stream.*;
      import org.junit.jupiter.api.Test;
      class Site implements AppFactory { public Dewar createApp() { return null; } }
      class Example { Dewar app; Request request; Handler handler; TestClient client;
      """;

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
  private static List<Path> topics() throws IOException {
    var topics = new ArrayList<>(pages());
    topics.removeAll(GuidesTest.guides());
    return topics;
  }

  @ParameterizedTest
  @MethodSource("topics")
  void itsExamplesCompileOrComeFromTheirFiles(Path page, @TempDir Path folder) throws IOException {
    for (MatchResult example : EXAMPLE.matcher(Files.readString(page)).results().toList()) {
      if (example.group(1) == null) {
        assertThat(errorsIn(example.group(2), folder)).as(example.group(2)).isEmpty();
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
    assertThat(errorsIn("app.noSuchMethod();", folder)).contains("noSuchMethod");
  }

  record Staff(String loginId, String passwordHash, Set<String> roles) implements Account {}

  /**
   * Runs the example of a page that has this route, and has an admin post an upload and an address
   * to it.
   */
  @ParameterizedTest
  @CsvSource({"requests.md, /photos, Saved", "mail.md, /invite, Sent"})
  void anExampleThatWritesSomethingRuns(
      String page, String path, String answer, @TempDir Path folder) throws Exception {
    String code =
        EXAMPLE
            .matcher(Files.readString(ROOT.resolve("docs").resolve(page)))
            .results()
            .map(example -> example.group(2))
            .filter(example -> example.contains(path))
            .findFirst()
            .orElseThrow();
    assertThat(errorsIn(code, folder)).isEmpty();
    try (var app = new Dewar(ManualTest.class);
        var classes =
            new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      app.config().put("INSTANCE_PATH", folder.resolve("instance").toString());
      var admin = new Staff("ada", "", Set.of("admin"));
      app.config().put("SECRET_KEY", "test");
      app.install(new Auth(id -> admin));
      app.beforeRequest(
          request -> {
            Auth.loginUser(admin);
            return null;
          });
      Class<?> type = classes.loadClass("Example");
      var constructor = type.getDeclaredConstructor();
      var field = type.getDeclaredField("app");
      var run = type.getDeclaredMethod("run");
      AccessibleObject.setAccessible(new AccessibleObject[] {constructor, field, run}, true);
      Object example = constructor.newInstance();
      field.set(example, app);
      run.invoke(example);

      assertThat(
              new TestClient(app)
                  .post(
                      path,
                      request ->
                          request
                              .form("email", "a@b.test")
                              .form("name", "Ada")
                              .file("photo", "a.png", "image/png", new byte[1]))
                  .text())
          .isEqualTo(answer);
      assertThat(folder.resolve("instance")).isDirectoryRecursivelyContaining(Files::isRegularFile);
    }
  }

  /**
   * An example is a whole file, members of a class if it starts with an annotation, or else
   * statements.
   */
  private static String errorsIn(String code, Path folder) throws IOException {
    Matcher type = Pattern.compile("(?m)^public (?:final )?class (\\w+)").matcher(code);
    String source =
        code.startsWith("import ")
            ? code
            : SETTING
                + (code.startsWith("@") ? code : "void run() throws Exception {\n" + code + "}")
                + "}";
    Path file =
        Files.writeString(
            folder.resolve((type.find() ? type.group(1) : "Example") + ".java"), source);
    var errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", "-encoding", "UTF-8", file.toString());
    return status == 0 ? "" : errors.toString(UTF_8);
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
