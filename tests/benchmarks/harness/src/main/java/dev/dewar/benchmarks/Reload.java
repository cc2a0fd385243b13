package dev.dewar.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures debug mode on a copy of the blog: the time from a save to the new response, and the heap
 * and threads after many reloads. Run it in the project's root, once the blog is packaged.
 */
public final class Reload {
  private static final int WARM_UP = 10;
  private static final int ROUNDS = 100;
  private static final Path BLOG = Path.of("samples/blog");
  private static final Path BIN = Path.of(System.getProperty("java.home"), "bin");

  private Reload() {}

  public static void main(String[] args) throws Exception {
    Path copy = copyOfBlog();
    Path view = copy.resolve("src/main/java/dev/dewar/samples/blog/Blog.java");
    String source = Files.readString(view);
    Process app =
        new ProcessBuilder(
                BIN.resolve("java").toString(),
                "-cp",
                "target/classes"
                    + File.pathSeparator
                    + BLOG.resolve("target/blog.jar").toAbsolutePath(),
                "dev.dewar.samples.blog.App",
                "run",
                "--debug",
                "--port",
                "0")
            .directory(copy.toFile())
            .redirectErrorStream(true)
            .start();
    try {
      String line =
          app.inputReader()
              .lines()
              .filter(text -> text.startsWith("Serving"))
              .findFirst()
              .orElseThrow();
      URL page = URI.create(line.split(" ", -1)[3]).toURL();
      var millis = new ArrayList<Long>();
      for (int round = 1; round <= WARM_UP + ROUNDS; round++) {
        String mark = "[save " + round + "]";
        long start = System.nanoTime();
        Files.writeString(
            view,
            source
                .replace("IndexPage index()", "String index()")
                .replace(
                    "return new IndexPage(posts.newestFirst())",
                    "return \""
                        + mark
                        + "\" + dev.dewar.Web.renderTemplate(new IndexPage(posts.newestFirst()))"));
        try (var in = page.openStream()) {
          if (!new String(in.readAllBytes(), UTF_8).startsWith(mark)) {
            throw new IllegalStateException("The answer is from before " + mark);
          }
        }
        millis.add((System.nanoTime() - start) / 1_000_000);
        if (round == WARM_UP || round == WARM_UP + ROUNDS) {
          System.out.printf(
              "After %d reloads: %.1f MB of live heap, %d threads%n",
              round,
              liveBytes(app) / 1e6,
              jcmd(app, "Thread.print").stream()
                  .filter(text -> text.matches("\".*\" #.*"))
                  .count());
        }
      }
      List<Long> warm = millis.stream().skip(WARM_UP).sorted().toList();
      System.out.printf(
          "Save to response: first %d ms; warm, median %d ms and worst %d ms%n",
          millis.get(0), warm.get(ROUNDS / 2), warm.get(ROUNDS - 1));
    } finally {
      app.destroy();
    }
  }

  private static Path copyOfBlog() throws IOException {
    Path copy = Files.createTempDirectory(BLOG.resolve("target"), "reload");
    for (String folder : List.of("src/main", "target/classes")) {
      try (var files = Files.walk(BLOG.resolve(folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path target = copy.resolve(BLOG.relativize(file));
          Files.createDirectories(target.getParent());
          Files.copy(file, target);
        }
      }
    }
    return copy;
  }

  private static long liveBytes(Process app) throws IOException {
    jcmd(app, "GC.run");
    List<String> histogram = jcmd(app, "GC.class_histogram");
    return Long.parseLong(histogram.get(histogram.size() - 1).split(" +", -1)[2]);
  }

  private static List<String> jcmd(Process app, String command) throws IOException {
    return new ProcessBuilder(BIN.resolve("jcmd").toString(), Long.toString(app.pid()), command)
        .start()
        .inputReader()
        .lines()
        .toList();
  }
}
