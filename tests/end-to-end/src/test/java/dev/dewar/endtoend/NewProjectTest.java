package dev.dewar.endtoend;

import static dev.dewar.endtoend.Shell.run;
import static dev.dewar.endtoend.Shell.save;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.toolkit.http.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * A newcomer's first minutes, with the quickstart's own commands. Dewar must be installed in the
 * local repository.
 */
@Timeout(600)
class NewProjectTest {
  @TempDir Path folder;

  private static String get(String url) throws Exception {
    return HttpClient.newHttpClient()
        .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString())
        .body();
  }

  private static void edit(Path file, String from, String to) throws IOException {
    assertThat(file).content(UTF_8).contains(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  /** Returns the command that starts the new project. */
  private String generate() throws Exception {
    return generate(0);
  }

  private String generate(int example) throws Exception {
    MatchResult manual =
        Pattern.compile("(?s)```sh\n(.*?)\ncd site\n(.*?)\n```")
            .matcher(Files.readString(Path.of("../../docs/quickstart.md")))
            .results()
            .toList()
            .get(example);
    run(folder, 0, manual.group(1));
    return manual.group(2);
  }

  @Test
  void generateRunEditBreakMendCheckTestAndPackage() throws Exception {
    String start = generate();
    Path site = folder.resolve("site");
    Path view = site.resolve("src/main/java/com/example/Pages.java");
    Path template = site.resolve("src/main/resources/templates/index.html");
    assertThat(site.resolve(".gitignore")).content().contains(".env");

    try (var app = new AppProcess(site, List.of("sh", "-c", "DEWAR_PORT=0 exec " + start))) {
      assertThat(get(app.url)).contains("Hello, World!");
      edit(view, "\"World\"", "\"Reload\"");
      edit(template, "Hello,", "Welcome,");
      assertThat(get(app.url)).contains("Welcome, Reload!");
      edit(view, "name.orElse", "nmae.orElse");
      assertThat(get(app.url)).contains("does not compile", "Pages.java", "nmae.orElse");
      edit(view, "nmae.orElse", "name.orElse");
      assertThat(get(app.url)).contains("Welcome, Reload!");
    }

    assertThat(run(site, 0, start + " -Dexec.args=routes"))
        .containsPattern("pages.index +GET +/\n");
    edit(template, "pages.index", "pages.indx");
    assertThat(run(site, 1, start + " -Dexec.args=check"))
        .containsPattern("index.html:\\d+: No endpoint 'pages.indx'");
    edit(template, "pages.indx", "pages.index");
    edit(template, "{{ name }}", "{{ nmae }}");
    assertThat(run(site, 1, start + " -Dexec.args=check")).contains("no variable 'nmae'");
    edit(template, "{{ nmae }}", "{{ name }}");
    assertThat(run(site, 0, start + " -Dexec.args=check")).contains("No problems");

    assertThat(run(site, 0, "mvn -B package")).contains("Tests run: 2, Failures: 0, Errors: 0");
    try (var app = AppProcess.java(site, "-jar", "target/site.jar")) {
      assertThat(get(app.url + "/?name=Ada")).contains("Welcome, Ada!");
      assertThat(get(app.url + "/static/style.css")).contains("font");
    }
    run(site, 0, "mvn -B package -Pwar");
    try (var war = new ZipFile(site.resolve("target/site.war").toFile())) {
      assertThat(war.stream().map(ZipEntry::getName))
          .contains("WEB-INF/classes/com/example/App.class")
          .anyMatch(name -> name.contains("dewar-toolkit"))
          .noneMatch(name -> name.matches(".*(jetty|servlet-api).*"));
    }
  }

  @Test
  void inTheStarterSiteYouRegisterLogInAndEditARowInTheAdmin() throws Exception {
    String start = generate(1);
    Path site = folder.resolve("site");

    try (var app = new AppProcess(site, List.of("sh", "-c", "DEWAR_PORT=0 exec " + start));
        var chromium = new Visitor("");
        var first = new Clerk(chromium.page.context().browser(), app.url, true, Clerk.axe(folder));
        var second = new Clerk(chromium.page.context().browser(), app.url, false, "")) {
      register(first.open("/").audit("starter-welcome"), app, "first@example.com");
      first.fill("text", "Buy <tea>").press("Save").see("Buy <tea>").audit("starter-notes");
      first.open("/account/").press("Log out").open("/admin/").audit("starter-login");
      first.fill("login", "first@example.com", "password", "correct horse").press("Log in");
      first
          .open("/admin/note/")
          .follow("Buy <tea>")
          .follow("Edit")
          .fill("text", "Buy coffee")
          .press("Save");
      first.open("/notes").see("Buy coffee");
      assertThat(first.faults).isEmpty();

      register(second.open("/"), app, "second@example.com");
      assertThat(second.page.navigate(app.url + "/admin/").status()).isEqualTo(403);
    }

    assertThat(run(site, 0, start + " -Dexec.args='db migrate -m none'"))
        .contains("nothing was written");
    assertThat(run(site, 0, "mvn -B package")).contains("Tests run: 4, Failures: 0, Errors: 0");
    try (var app = AppProcess.java(site, "-jar", "target/site.jar")) {
      assertThat(get(app.url)).contains("Welcome").doesNotContain("debug mode");
    }
  }

  private static void register(Clerk visitor, AppProcess app, String email) throws IOException {
    visitor.follow("Create an account").fill("email", email).press("Send the link");
    visitor.open(app.output().replaceFirst("(?s).*(/account/register/\\S+).*", "$1"));
    visitor
        .fill("password", "correct horse", "passwordAgain", "correct horse")
        .press("Create an account")
        .see("There is no note yet");
  }

  private static String artifact(
      String element, String group, String name, String version, String more) {
    return "<%s><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>%s</%1$s>"
        .formatted(element, group, name, version, more);
  }

  private static void addToPom(Path site, String dependencies) throws IOException {
    edit(site.resolve("pom.xml"), "\n  </dependencies>", dependencies + "\n  </dependencies>");
  }

  @Test
  void aSaveRunsTheProjectsAnnotationProcessors() throws Exception {
    String start = generate();
    Path site = folder.resolve("site");
    addToPom(
        site,
        artifact("dependency", "org.projectlombok", "lombok", "1.18.48", "<scope>provided</scope>")
            + artifact("dependency", "org.mapstruct", "mapstruct", "1.6.3", ""));
    String compiler = "<artifactId>maven-compiler-plugin</artifactId>";
    edit(
        site.resolve("pom.xml"),
        compiler,
        compiler
            + "<configuration><annotationProcessorPaths>"
            + artifact("path", "org.projectlombok", "lombok", "1.18.48", "")
            + artifact("path", "org.mapstruct", "mapstruct-processor", "1.6.3", "")
            + "</annotationProcessorPaths></configuration>");
    Path pets = site.resolve("src/main/java/com/example/Pets.java");
    save(
        pets,
        """
        package com.example;
        public class Pets {
          @lombok.Data public static class Pet { private String name = "Rex"; }
          public record Owner(String name, int age) {}
          public record Card(String name) {}
          @org.mapstruct.Mapper public interface Cards { Card of(Owner owner); }
          @dev.dewar.Get("/pet") Pet pet() { return new Pet(); }
          @dev.dewar.Get("/card") Card card() {
            return org.mapstruct.factory.Mappers.getMapper(Cards.class).of(new Owner("Ada", 36));
          }
        }
        """);
    edit(
        site.resolve("src/main/java/com/example/App.java"),
        "return app;",
        "app.views(new Pets()); return app;");

    try (var app = new AppProcess(site, List.of("sh", "-c", "DEWAR_PORT=0 exec " + start))) {
      edit(pets, "Rex", "Fido");
      assertThat(get(app.url + "/pet")).isEqualTo("{\"name\":\"Fido\"}");
      edit(pets, "Card(String name)", "Card(String name, int age)");
      assertThat(get(app.url + "/card")).isEqualTo("{\"name\":\"Ada\",\"age\":36}");
    }
  }

  @Test
  void kotlinsTypesSayWhatMayBeMissing() throws Exception {
    generate();
    Path site = folder.resolve("site");
    addToPom(site, artifact("dependency", "org.jetbrains.kotlin", "kotlin-stdlib", "2.4.21", ""));
    edit(
        site.resolve("pom.xml"),
        "\n    <plugins>",
        "\n    <plugins>"
            + artifact(
                "plugin",
                "org.jetbrains.kotlin",
                "kotlin-maven-plugin",
                "2.4.21",
                """
                <executions><execution><phase>process-sources</phase><goals><goal>compile</goal></goals></execution></executions>
                <configuration><javaParameters>true</javaParameters><jvmTarget>17</jvmTarget></configuration>\
                """));
    save(
        site.resolve("src/main/java/com/example/Notes.kt"),
        """
        package com.example
        import dev.dewar.*
        data class Note(val text: String, val tag: String?)
        class Notes {
          @Get("/api/find") fun find(@Query q: String?, @Query n: Int?, @Query must: String) = "$q $n $must"
          @Post("/api/notes") fun add(@Body note: Note): Note = note
        }
        """);
    edit(
        site.resolve("src/main/java/com/example/App.java"),
        "return app;",
        "app.views(new Notes()); return app;");
    run(site, 0, "mvn -B -q package -DskipTests -Dkotlin.compiler.daemon=false");

    try (var app = AppProcess.java(site, "-jar", "target/site.jar")) {
      assertThat(get(app.url + "/api/find?must=a")).isEqualTo("null null a");
      assertThat(get(app.url + "/api/find")).contains("400", "must");
      assertThat(post(app.url + "/api/notes", "{\"text\":\"a\"}"))
          .isEqualTo("{\"text\":\"a\",\"tag\":null}");
      assertThat(List.of("{}", "{\"text\":null}"))
          .allSatisfy(
              json ->
                  assertThat(post(app.url + "/api/notes", json))
                      .contains("400", "text", "missing or null"));
      JsonNode schemas =
          Json.standard()
              .mapper()
              .readTree(get(app.url + "/api/openapi.json"))
              .at("/components/schemas");
      assertThat(schemas.at("/NoteInput/required")).hasToString("[\"text\"]");
      assertThat(schemas.at("/Note/properties").toString())
          .isEqualTo("{\"text\":{\"type\":\"string\"},\"tag\":{\"type\":[\"string\",\"null\"]}}");
    }
  }

  private static String post(String url, String json) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(url))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build(),
            HttpResponse.BodyHandlers.ofString())
        .body();
  }
}
