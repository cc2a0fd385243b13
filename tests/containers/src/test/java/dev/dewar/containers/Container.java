package dev.dewar.containers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.CookieManager;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A container that the script "serve" runs, with a folder that outlives its restarts. */
final class Container implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  final String name;
  final Path folder;
  final int port;
  final HttpClient browser =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .cookieHandler(new CookieManager())
          .build();
  private final Path log;
  private Process process;

  Container(String name) throws IOException {
    this.name = name;
    Path runs = Files.createDirectories(Path.of("target/runs"));
    folder = Files.createTempDirectory(runs, name).toAbsolutePath();
    log = folder.resolve("output.log");
    Files.createDirectory(folder.resolve("apps"));
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
  }

  void start(boolean stock) throws IOException {
    var command = new ArrayList<>(List.of("bash", "serve", name, folder.toString(), "" + port));
    if (stock) {
      command.add("stock");
    }
    var builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // So that the folder is not among the temporary files, wherever the checkout is.
    Path temporary = Files.createDirectories(folder.resolve("temp"));
    builder.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
    process = builder.start();
  }

  /**
   * Puts a copy of a WAR in place, with some files added, or deleted where the text is empty.
   * Returns a check for whether that very copy is being served.
   */
  Callable<Boolean> deploy(String context, Path war, Map<String, String> changes)
      throws IOException {
    String version = UUID.randomUUID().toString();
    Path copy = Files.copy(war, folder.resolve(version));
    try (var archive = FileSystems.newFileSystem(copy)) {
      write(archive.getPath("WEB-INF/classes/static/version.txt"), version);
      for (var change : changes.entrySet()) {
        write(archive.getPath(change.getKey()), change.getValue());
      }
    }
    Files.move(copy, folder.resolve("apps/" + context + ".war"), StandardCopyOption.ATOMIC_MOVE);
    String mount = context.equals("ROOT") ? "" : "/" + context;
    return () -> get(mount + "/static/version.txt").equals(version);
  }

  private static void write(Path file, String text) throws IOException {
    if (text.isEmpty()) {
      Files.delete(file);
    } else {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    }
  }

  /** Waits for something that a running container is sure to do. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        if (condition.call()) {
          return;
        }
      } catch (IOException notListeningYet) {
        // Then it is asked again.
      }
      assertThat(process.isAlive() && System.nanoTime() < deadline)
          .as("%s; see %s", what, log)
          .isTrue();
      Thread.sleep(100);
    }
  }

  HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
        .timeout(Duration.ofSeconds(30));
  }

  String get(String path) throws IOException, InterruptedException {
    return browser.send(to(path).build(), HttpResponse.BodyHandlers.ofString()).body();
  }

  HttpResponse<String> post(String path, String type, String body)
      throws IOException, InterruptedException {
    return browser.send(
        to(path)
            .header("Content-Type", type)
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  /** Sends a GET, and leaves the answer to be read or not. */
  Socket open(String path, String... headers) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(60_000);
    var head = new StringBuilder("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n");
    Stream.of(headers).forEach(header -> head.append(header).append("\r\n"));
    socket.getOutputStream().write(head.append("\r\n").toString().getBytes(UTF_8));
    return socket;
  }

  /** The local addresses of its listening sockets, as ss prints them. */
  List<String> listeners() throws IOException {
    try (var lines = new ProcessBuilder("ss", "-ltunpH").start().inputReader(UTF_8)) {
      return lines
          .lines()
          .filter(line -> line.contains("pid=" + process.pid() + ","))
          .map(line -> line.split("\\s+", -1)[4])
          .toList();
    }
  }

  String log() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  /** False if it had to be killed. */
  boolean stop() throws InterruptedException {
    process.destroy();
    boolean stopped = process.waitFor(90, TimeUnit.SECONDS);
    close();
    return stopped;
  }

  @Override
  public void close() {
    if (process != null) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
