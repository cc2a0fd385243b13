package dev.dewar.endtoend;

import static dev.dewar.endtoend.Shell.run;
import static dev.dewar.endtoend.Shell.save;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An app with a module-info, on the installed jars of the core. */
@Timeout(300)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ModularAppTest {
  private static final String APP =
      """
      package site;
      import static dev.dewar.Web.*;
      import dev.dewar.*;
      import java.util.*;
      public class App {
        record Note(String text) {}
        @Get("/") String page(@Query String name) {
          flash("Saved");
          return renderTemplate("page.html", Map.of("note", new Note(name)));
        }
        @Get("/json") Note json() { return new Note("first"); }
        @Get("/hash") String hash() { return dev.dewar.toolkit.security.Passwords.generatePasswordHash("a"); }
        public static void main(String[] args) {
          var app = new Dewar(App.class);
          app.config().put("SECRET_KEY", "k").put("HEALTH_PATH", "/health");
          app.views(new App());
          app.run(args);
        }
      }
      """;

  private Path project;

  @BeforeAll
  void build(@TempDir Path folder) throws Exception {
    project = folder;
    save(
        project.resolve("src/main/java/module-info.java"),
        "open module site { requires dev.dewar; }");
    save(project.resolve("src/main/java/site/App.java"), APP);
    save(project.resolve("target/classes/static/a.css"), "style");
    save(
        project.resolve("target/classes/templates/page.html"),
        "{{ note.text }} {{ request.path }} {{ url_for('json') }} {{"
            + " get_flashed_messages(true)[0][1] }}{% for key, value in {'a': note}|items %} {{"
            + " loop.index }} {{ value|tojson }}{% endfor %}");
    save(
        project.resolve("pom.xml"),
        """
        <project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>site</artifactId><version>1</version><dependencies>
        <dependency><groupId>dev.dewar</groupId><artifactId>dewar-framework</artifactId><version>0.2.0</version></dependency>
        <dependency><groupId>dev.dewar</groupId><artifactId>dewar-templates-pebble</artifactId><version>0.2.0</version></dependency>
        </dependencies></project>\
        """);
    run(
        project,
        0,
        "mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies"
            + " -DoutputDirectory=lib");
    run(
        project,
        0,
        "javac -parameters -p lib -d target/classes src/main/java/module-info.java"
            + " src/main/java/site/App.java");
  }

  private AppProcess start(String... arguments) throws Exception {
    return AppProcess.java(
        project,
        Stream.concat(Stream.of("-p", "lib:target/classes"), Stream.of(arguments))
            .toArray(String[]::new));
  }

  private static String get(AppProcess app, String path) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(app.url + path))
                .header("Accept", "application/json")
                .build(),
            HttpResponse.BodyHandlers.ofString())
        .body();
  }

  @Test
  void itServesPagesJsonFilesAndErrors() throws Exception {
    try (var app =
        start(
            "--add-exports=org.eclipse.jetty.server/org.eclipse.jetty.server.internal=dev.dewar.jetty",
            "-m",
            "site/site.App",
            "run")) {
      assertThat(get(app, "/?name=Ada"))
          .as(app.output())
          .isEqualTo("Ada / /json Saved 1 {\"text\": \"Ada\"}");
      assertThat(get(app, "/json") + get(app, "/static/a.css"))
          .isEqualTo("{\"text\":\"first\"}style");
      assertThat(get(app, "/health") + get(app, "/") + get(app, "/hash"))
          .contains("pass", "'name' is missing", "scrypt:");
      assertThat(app.output()).doesNotContain("WARN", "ERROR");
    }
  }

  @Test
  void withoutTheExportItServesAndSaysWhatIsLost() throws Exception {
    try (var app = start("-m", "site/site.App")) {
      assertThat(get(app, "/json")).contains("first");
      assertThat(app.output()).contains("--add-exports");
    }
  }

  @Test
  void itReloads() throws Exception {
    try (var app = start("-m", "site/site.App", "run", "--debug")) {
      assertThat(get(app, "/json")).contains("first");
      save(project.resolve("src/main/java/site/App.java"), APP.replace("first", "second"));
      assertThat(get(app, "/json")).contains("second");
    }
  }

  @Test
  void theEngineIsHidden() throws Exception {
    save(
        project.resolve("Peek.java"),
        "package site; class Peek { dev.dewar.internal.session.TaggedJson json; }");
    assertThat(run(project, 1, "javac -p lib -d peek src/main/java/module-info.java Peek.java"))
        .contains("is not visible");
  }
}
