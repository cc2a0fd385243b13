package dev.dewar.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.dewar.AppFactory;
import dev.dewar.Dewar;
import dev.dewar.testing.CliRunner;
import dev.dewar.toolkit.server.Server;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/**
 * The quickstart's project, as a reader has it. Maven's commands run in this JVM, which saves
 * minutes; all others run in a shell, against the app on a free port.
 */
final class ReadersProject implements AutoCloseable {
  private static final Path ARCHETYPE =
      Path.of("../../packaging/archetype/src/main/resources/archetype-resources");
  private static final Pattern APP_COMMAND =
      Pattern.compile("mvn -q compile exec:java -Dexec.args=\"?([^\">]+?)\"?(?: > (\\S+))?");

  private final Path folder;
  private final ClassLoader usualLoader = Thread.currentThread().getContextClassLoader();
  private final Map<String, String> settings = new HashMap<>();
  private URLClassLoader classes;
  private Dewar app;
  private Server server;

  ReadersProject(Path folder) throws IOException {
    this.folder = folder;
    Path small = ARCHETYPE.resolve("__small__");
    for (Path file : filesIn(small)) {
      write(
          small
              .relativize(file)
              .toString()
              .replace('\\', '/')
              .replace("/java/", "/java/com/example/"),
          Files.readString(file)
              .replace("${package}", "com.example")
              .replace("${artifactId}", "site"));
    }
    write("pom.xml", Files.readString(ARCHETYPE.resolve("pom.xml")));
    write(".env", "");
  }

  private static List<Path> filesIn(Path root) throws IOException {
    try (var all = Files.walk(root)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  void write(String path, String text) throws IOException {
    stop();
    Files.createDirectories(folder.resolve(path).getParent());
    Files.writeString(folder.resolve(path), text);
  }

  /** Applies a diff whose parts have "..." between them. Each must fit in exactly one place. */
  void change(String path, String diff) throws IOException {
    String text = Files.readString(folder.resolve(path));
    for (String part : diff.split("(?m)^\\.\\.\\.\n", -1)) {
      String before = linesWithout('+', part);
      assertThat(text).containsOnlyOnce(before);
      text = text.replace(before, linesWithout('-', part));
    }
    write(path, text);
  }

  private static String linesWithout(char sign, String diff) {
    return diff.lines()
        .filter(line -> line.indexOf(sign) != 0)
        .map(line -> line.replaceFirst("^.", "") + "\n")
        .collect(Collectors.joining());
  }

  /** Returns what it printed. */
  String run(String command) throws Exception {
    Matcher ofApp = APP_COMMAND.matcher(command);
    if (ofApp.matches()) {
      String printed = runAppCommand(ofApp.group(1));
      if (ofApp.group(2) != null) {
        write(ofApp.group(2), printed);
      }
      return printed;
    }
    return command.equals("mvn test") ? runTests() : runInShell(command);
  }

  private String runAppCommand(String line) throws Exception {
    String resources =
        line.startsWith("db migrate") ? " --resources " + folder.resolve("src/main/resources") : "";
    String[] words = (line + resources).split(" ", -1);
    load(Map.of());
    CliRunner.Result result =
        new CliRunner(createApp()).invoke(words[0], Arrays.copyOfRange(words, 1, words.length));
    stop();
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    return result.out();
  }

  private String runTests() throws Exception {
    load(Map.of());
    var wanted = LauncherDiscoveryRequestBuilder.request();
    for (Path source : filesIn(folder.resolve("src/test/java"))) {
      wanted.selectors(
          selectClass(
              classes.loadClass(
                  "com.example." + source.getFileName().toString().replace(".java", ""))));
    }
    var listener = new SummaryGeneratingListener();
    LauncherFactory.create().execute(wanted.build(), listener);
    stop();
    assertThat(listener.getSummary().getFailures())
        .map(failure -> failure.getException())
        .isEmpty();
    return "Tests run: "
        + listener.getSummary().getTestsSucceededCount()
        + ", Failures: 0, Errors: 0";
  }

  private String runInShell(String command) throws Exception {
    if (command.contains("localhost:5000") && server == null) {
      load(Map.of("DEBUG", "true"));
      server = createApp().serve();
    }
    Path printed = folder.resolve("printed");
    Process shell =
        new ProcessBuilder(
                "sh",
                "-c",
                server == null
                    ? command
                    : command.replace("localhost:5000", "127.0.0.1:" + server.port()))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile())
            .start();
    try {
      assertThat(shell.waitFor(60, TimeUnit.SECONDS)).as(command + " ends").isTrue();
    } finally {
      shell.destroyForcibly();
    }
    return Files.readString(printed);
  }

  private Dewar createApp() throws ReflectiveOperationException {
    app =
        ((AppFactory) classes.loadClass("com.example.App").getConstructor().newInstance())
            .createApp();
    return app;
  }

  /** Compiles the project, and puts its classes and the settings of its .env in place. */
  private void load(Map<String, String> more) throws IOException {
    stop();
    Path output = Files.createTempDirectory(folder, "classes");
    var arguments =
        new ArrayList<>(
            List.of("-proc:none", "-parameters", "-encoding", "UTF-8", "-d", output.toString()));
    filesIn(folder.resolve("src")).stream()
        .map(Path::toString)
        .filter(name -> name.endsWith(".java"))
        .forEach(arguments::add);
    var errors = new ByteArrayOutputStream();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, arguments.toArray(String[]::new)))
        .as(() -> errors.toString(UTF_8))
        .isZero();
    classes =
        new URLClassLoader(
            new URL[] {
              output.toUri().toURL(), folder.resolve("src/main/resources").toUri().toURL()
            },
            usualLoader);
    Thread.currentThread().setContextClassLoader(classes);
    settings.putAll(Map.of("PORT", "0", "INSTANCE_PATH", folder.resolve("instance").toString()));
    settings.putAll(more);
    Files.readAllLines(folder.resolve(".env"))
        .forEach(line -> settings.put(line.replaceFirst("=.*", ""), line.replaceFirst(".*?=", "")));
    // It is for the whole process, and this one logs through Logback.
    settings.remove("LOG_FORMAT");
    settings.forEach((key, value) -> System.setProperty(propertyOf(key), value));
  }

  private static String propertyOf(String key) {
    return "dewar." + key.toLowerCase(Locale.ROOT).replace('_', '.');
  }

  private void stop() throws IOException {
    if (server != null) {
      server.close();
      server = null;
    }
    if (app != null) {
      app.close();
      app = null;
    }
    if (classes != null) {
      classes.close();
      classes = null;
    }
    Thread.currentThread().setContextClassLoader(usualLoader);
    settings.keySet().forEach(key -> System.clearProperty(propertyOf(key)));
    settings.clear();
  }

  @Override
  public void close() throws IOException {
    stop();
  }
}
