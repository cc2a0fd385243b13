package dev.dewar.benchmarks;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** An admin that serves the articles. */
enum AdminPeer {
  DEWAR("Dewar"),
  DJANGO("Django, plain"),
  TUNED("Django, tuned");

  static final String PASSWORD = UUID.randomUUID().toString();

  /** Django holds a whole export in memory, and must not take the machine's. */
  private static final long DJANGO_ADDRESS_SPACE = 2_000_000_000;

  final String title;

  AdminPeer(String title) {
    this.title = title;
  }

  boolean isInstalled() {
    return this == DEWAR || python().isPresent();
  }

  /** Debian's packages are for its own Python, which another on the PATH may hide. */
  private static Optional<String> python() {
    return List.of("python3", "/usr/bin/python3").stream().filter(AdminPeer::hasDjango).findFirst();
  }

  private static boolean hasDjango(String python) {
    try {
      return new ProcessBuilder(python, "-c", "import django, import_export, psycopg2, gunicorn")
              .redirectError(Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException noPython) {
      return false;
    }
  }

  List<String> command(int port, ArticleTables tables) throws IOException {
    return this == DEWAR ? java(port, tables) : gunicorn(port, tables);
  }

  private static List<String> java(int port, ArticleTables tables) throws IOException {
    Path target = Path.of("tests/benchmarks/admin/target");
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx128m",
        "-XX:+ExitOnOutOfMemoryError",
        "-cp",
        target.resolve("app.jar")
            + File.pathSeparator
            + Files.readString(target.resolve("classpath")),
        "dev.dewar.benchmarks.admin.App",
        Integer.toString(port),
        tables.url().toString(),
        PASSWORD);
  }

  private List<String> gunicorn(int port, ArticleTables tables) {
    return List.of(
        "prlimit",
        "--as=" + DJANGO_ADDRESS_SPACE,
        python().orElseThrow(),
        "-B",
        "-m",
        "gunicorn",
        "--chdir=tests/benchmarks/django",
        "--bind=127.0.0.1:" + port,
        "--workers=1",
        // The harness keeps the time, and ends a server that is over it.
        "--timeout=0",
        "--env=DATABASE_URL=" + tables.url(),
        "--env=PASSWORD=" + PASSWORD,
        "--env=TUNED=" + (this == TUNED),
        "wsgi");
  }
}
