package dev.dewar.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A way to serve the app. */
enum Peer {
  DEWAR("Dewar", "dewar"),
  HELIDON("Helidon", "helidon"),
  VERTX("Vert.x", "vertx"),
  JAVALIN("Javalin", "javalin"),
  SERVLET("Bare servlet", "servlet"),
  STOCK("Stock Jetty", "servlet"),
  SPRING("Spring Boot", "spring"),
  JOOBY("Jooby", "jooby"),
  FLASK("Flask", "flask");

  final String title;
  private final String folder;

  Peer(String title, String folder) {
    this.title = title;
    this.folder = folder;
  }

  /** Returns why it cannot run here, if it cannot. */
  Optional<String> obstacle() throws InterruptedException {
    if (this == HELIDON && Runtime.version().feature() < 21) {
      return Optional.of("it needs Java 21");
    }
    return this == FLASK && !hasFlask()
        ? Optional.of("python3 cannot import flask and gunicorn")
        : Optional.empty();
  }

  private static boolean hasFlask() throws InterruptedException {
    try {
      return new ProcessBuilder("python3", "-c", "import flask, gunicorn").start().waitFor() == 0;
    } catch (IOException noPython) {
      return false;
    }
  }

  List<String> hello(int port) throws IOException {
    return this == FLASK ? gunicorn(port, "hello:app") : java(List.of(), "Hello", port, 0);
  }

  /** Only Dewar has this app. */
  List<String> news(int port) throws IOException {
    return java(List.of("-Xmx256m"), "News", port, 0);
  }

  List<String> app(int port, int routes) throws IOException {
    return this == FLASK
        ? gunicorn(port, "workloads:create(" + routes + ")")
        : java(List.of("-Xms512m", "-Xmx512m", "-Ddatabase=" + Items.url()), "App", port, routes);
  }

  /** Hello world's own jar, and all that it runs on. */
  List<Path> jars() throws IOException {
    return jars("classpath");
  }

  private List<Path> jars(String list) throws IOException {
    Path target = Path.of("tests/benchmarks", folder, "target");
    return this == FLASK
        ? List.of()
        : Stream.concat(
                Stream.of(target.resolve("app.jar")),
                Stream.of(Files.readString(target.resolve(list)).split(File.pathSeparator))
                    .map(Path::of))
            .toList();
  }

  private List<String> java(List<String> flags, String main, int port, int routes)
      throws IOException {
    var command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(flags);
    command.addAll(
        List.of(
            "-Dstock=" + (this == STOCK),
            "-cp",
            jars(main.equals("App") ? "workloads-classpath" : "classpath").stream()
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator)),
            "dev.dewar.benchmarks." + folder + "." + main,
            Integer.toString(port),
            Integer.toString(routes)));
    return command;
  }

  private static List<String> gunicorn(int port, String app) {
    return List.of(
        "python3",
        "-B",
        "-m",
        "gunicorn",
        "--chdir",
        "tests/benchmarks/flask",
        "--bind",
        "127.0.0.1:" + port,
        "--workers",
        Integer.toString(Runtime.getRuntime().availableProcessors()),
        app);
  }
}
