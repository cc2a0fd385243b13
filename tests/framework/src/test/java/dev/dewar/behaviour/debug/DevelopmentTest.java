package dev.dewar.behaviour.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Debug mode and the shell, in a process of its own, on a small project. */
@Timeout(120)
class DevelopmentTest {
  private static final String APP =
      """
      import dev.dewar.*;
      public class App {
        record Answer(String text) {}
        public static void main(String[] args) {
          var app = new Dewar(App.class);
          var loaders = (java.util.Map<Object, Object>) System.getProperties().computeIfAbsent("loaders", key -> new java.util.WeakHashMap<>());
          loaders.put(App.class.getClassLoader(), 1);
          app.get("/", request -> new Answer(%s));
          app.get("/page", request -> Web.renderTemplate("page.html"));
          app.get("/loaders", request -> { System.gc(); Thread.sleep(50); return "" + loaders.size(); });
          app.onClose(() -> System.out.println("closed"));
          app.run(args);
        }
      }
      """;

  @TempDir Path project;
  private Process process;
  private String url;

  private Path save(String name, String text) throws IOException {
    Files.createDirectories(project.resolve(name).getParent());
    return Files.writeString(project.resolve(name), text);
  }

  private Path saveApp(String answer) throws IOException {
    return save("src/main/java/App.java", APP.formatted(answer));
  }

  private void compileAsAnIde(String answer) throws IOException {
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    OutputStream.nullOutputStream(),
                    "-proc:none",
                    "-d",
                    project.resolve("target/classes").toString(),
                    save("elsewhere/App.java", APP.formatted(answer)).toString()))
        .isZero();
  }

  private void launch(String option, String... args) throws IOException {
    saveApp("\"first\"");
    compileAsAnIde("\"first\"");
    save("src/main/resources/templates/page.html", "source");
    save("target/classes/templates/page.html", "stale copy");
    process =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of(
                            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                            option,
                            "-cp",
                            "target/classes"
                                + File.pathSeparator
                                + System.getProperty("java.class.path"),
                            "App"),
                        Stream.of(args))
                    .toList())
            .directory(project.toFile())
            .redirectErrorStream(true)
            .redirectOutput(project.resolve("log").toFile())
            .start();
  }

  private void start(String option) throws Exception {
    launch(option, "run", "--debug", "--port", "0");
    Matcher line = Pattern.compile("Serving App at (\\S+)/ ").matcher("");
    while (!line.reset(log()).find()) {
      assertThat(process.isAlive()).as(log()).isTrue();
      Thread.sleep(20);
    }
    url = line.group(1);
  }

  private String log() throws IOException {
    return Files.readString(project.resolve("log"));
  }

  private String get(String path) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(url + path)).build(),
            HttpResponse.BodyHandlers.ofString())
        .body();
  }

  @AfterEach
  void stop() throws InterruptedException {
    process.destroy();
    process.waitFor();
  }

  @Test
  void theNextRequestAfterASaveSeesIt() throws Exception {
    start("-XX:SoftRefLRUPolicyMSPerMB=0");
    assertThat(get("/") + get("/page")).isEqualTo("{\"text\":\"first\"}source");
    save("src/main/resources/templates/page.html", "edited");
    save("src/main/resources/static/new.css", "added");
    assertThat(get("/page") + get("/static/new.css")).isEqualTo("editedadded");
    assertThat(log()).doesNotContain("Reloaded");

    Files.delete(project.resolve("src/main/resources/templates/page.html"));
    assertThat(get("/page") + get("/page"))
        .contains("TemplateNotFound")
        .doesNotContain("stale copy");

    saveApp("oops");
    assertThat(get("/"))
        .contains(
            "does not compile",
            "cannot find symbol",
            "App.java, line 8",
            "new Answer(oops));</mark>");
    saveApp("\"a\".substring(2)");
    assertThat(get("/")).contains("StringIndexOutOfBoundsException", "substring(2)));</mark>");
    saveApp("\"\")); app.get(\"/\", again -> (\"twice\"");
    assertThat(get("/")).contains("did not start", "Two rules answer");
    compileAsAnIde("\"from the IDE\"");
    assertThat(get("/")).contains("from the IDE");

    for (int n = 0; n < 8; n++) {
      saveApp("\"version " + n + "\"");
      assertThat(get("/")).contains("version " + n);
    }
    assertThat(Integer.parseInt(get("/loaders")))
        .as("the first class loader and the newest")
        .isEqualTo(2);
    stop();
    assertThat(log().lines().filter("closed"::equals)).hasSize(13);
  }

  @Test
  void withNoCompilerItSaysSoAndStillTakesTheIdesClasses() throws Exception {
    start("--limit-modules=java.se,jdk.unsupported");
    assertThat(log()).contains("This Java has no compiler");
    saveApp("\"ignored\"");
    compileAsAnIde("\"from the IDE\"");
    assertThat(get("/")).contains("from the IDE");
  }

  @Test
  void aSavedTemplateIsCheckedAgainstTheTypesOfTheLatestCode() throws Exception {
    start("-Dunused");
    save(
        "src/main/java/Page.java",
        "@dev.dewar.Template(\"page.html\") record Page(String title) {}");
    saveApp("Web.renderTemplate(new Page(\"a\")) + Web.urlFor(\"statik\")");
    save("src/main/resources/templates/page.html", "{{ titel }}");
    while (!log().contains("no variable 'titel' for Page")) {
      Thread.sleep(100);
    }
    assertThat(log()).containsPattern("App.java:\\d+: No endpoint 'statik'");
  }

  @Test
  void theShellHasTheAppAndItsContext() throws Exception {
    launch("-Ddewar.greeting=Hi", "shell");
    try (var keyboard = process.outputWriter()) {
      keyboard.write(
          "currentApp().config().getString(\"GREETING\") + (app == currentApp())\n/exit\n");
    }
    assertThat(process.waitFor()).isZero();
    assertThat(log()).contains("\"Hitrue\"", "closed");
  }
}
