package dev.dewar.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An app that has printed its start-up line. Closing it sends SIGTERM, and waits. */
final class AppProcess implements AutoCloseable {
  private static final Pattern SERVING =
      Pattern.compile("Serving \\w+ at (http://127.0.0.1:(\\d+))|Running jobs");

  final Process process;
  final String url;
  final int port;
  private final Path log;

  AppProcess(Path folder, List<String> command) throws IOException, InterruptedException {
    log = Files.createTempFile(folder, "app", ".log");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Matcher line = SERVING.matcher("");
    while (!line.reset(output()).find()) {
      assertThat(process.isAlive()).as(output()).isTrue();
      Thread.sleep(20);
    }
    url = line.group(1);
    port = url == null ? 0 : Integer.parseInt(line.group(2));
  }

  static AppProcess java(Path folder, String... arguments)
      throws IOException, InterruptedException {
    return new AppProcess(
        folder,
        Stream.concat(
                Stream.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-Ddewar.port=0"),
                Stream.of(arguments))
            .toList());
  }

  /** {@link Workload}, with a heap of 64 MB. */
  static AppProcess workload(Path folder, String setting) throws IOException, InterruptedException {
    return onClassPath(folder, Workload.class, "-Xmx64m", "-Ddewar." + setting);
  }

  static AppProcess onClassPath(Path folder, Class<?> main, String... options)
      throws IOException, InterruptedException {
    return java(
        folder,
        Stream.concat(
                Stream.of(options),
                Stream.of("-cp", System.getProperty("java.class.path"), main.getName()))
            .toArray(String[]::new));
  }

  String output() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroy);
    process.destroy();
    process.onExit().join();
  }

  static Path program(String name) {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
        .map(bin -> Path.of(bin, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " is not installed."));
  }

  static int freePort() throws IOException {
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }
}
