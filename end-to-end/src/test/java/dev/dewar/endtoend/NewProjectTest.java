package dev.dewar.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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

/**
 * A newcomer's first minutes, with the quickstart's own commands. Dewar must be installed in the
 * local repository.
 */
@Timeout(600)
class NewProjectTest {
  @TempDir Path folder;

  private static String run(Path where, int status, String command) throws Exception {
    Process process =
        new ProcessBuilder("sh", "-c", command)
            .directory(where.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }

  private static String get(String url) throws Exception {
    return HttpClient.newHttpClient()
        .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString())
        .body();
  }

  private static void edit(Path file, String from, String to) throws IOException {
    assertThat(file).content(UTF_8).contains(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  @Test
  void generateRunEditBreakMendCheckTestAndPackage() throws Exception {
    MatchResult manual =
        Pattern.compile("(?s)```sh\n(.*?)\ncd site\n(.*?)\n```")
            .matcher(Files.readString(Path.of("../docs/quickstart.md")))
            .results()
            .findFirst()
            .orElseThrow();
    run(folder, 0, manual.group(1));
    Path site = folder.resolve("site");
    Path view = site.resolve("src/main/java/com/example/Pages.java");
    Path template = site.resolve("src/main/resources/templates/index.html");
    String start = manual.group(2);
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
}
