package dev.dewar.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A server in a process of its own, on a free port of the loopback address. */
final class Running implements AutoCloseable {
  /** The command line for a port. */
  interface Launch {
    List<String> on(int port) throws IOException;
  }

  private static final Duration PATIENCE = Duration.ofMinutes(2);

  final int port;

  /** From starting the process to its first whole answer. */
  final Duration startUp;

  private final Process process;
  private final Thread onExit = new Thread(this::stop);

  Running(Launch launch, Path log) throws IOException, InterruptedException {
    this(launch, "/text", "Hello, World!", log);
  }

  /** It has started once that path answers with that text. */
  Running(Launch launch, String path, String text, Path log)
      throws IOException, InterruptedException {
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    var command =
        new ProcessBuilder(launch.on(port)).redirectErrorStream(true).redirectOutput(log.toFile());
    long start = System.nanoTime();
    process = command.start();
    Runtime.getRuntime().addShutdownHook(onExit);
    while (!answers(path, text)) {
      if (!process.isAlive() || System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new IllegalStateException("A server did not start. See " + log + ".");
      }
      Thread.sleep(3);
    }
    startUp = Duration.ofNanos(System.nanoTime() - start);
  }

  /** Starts a class of the harness, with the port as its first argument. */
  static Running onOwnClassPath(String heap, Class<?> main, List<String> arguments, Path log)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new Running(
        port ->
            Stream.concat(
                    Stream.of(
                        java,
                        "-Xmx" + heap,
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName(),
                        Integer.toString(port)),
                    arguments.stream())
                .toList(),
        log);
  }

  private boolean answers(String path, String text) {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout((int) PATIENCE.toMillis());
      socket
          .getOutputStream()
          .write(
              ("GET " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")
                  .getBytes(US_ASCII));
      // Not to the end of the stream, which Helidon leaves open.
      var answer = new StringBuilder();
      var piece = new byte[8192];
      while (answer.indexOf(text) < 0) {
        int count = socket.getInputStream().read(piece);
        if (count < 0) {
          return false;
        }
        answer.append(new String(piece, 0, count, US_ASCII));
      }
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }

  String url() {
    return "http://127.0.0.1:" + port;
  }

  /** With that of its workers. */
  Duration cpu() {
    return family()
        .map(member -> member.info().totalCpuDuration().orElse(Duration.ZERO))
        .reduce(Duration.ZERO, Duration::plus);
  }

  /**
   * Waits until the compiler and the collector have finished, so that they disturb no other
   * server's turn.
   */
  void settle() throws InterruptedException {
    for (int i = 0; i < 100; i++) {
      Duration before = cpu();
      Thread.sleep(50);
      if (cpu().minus(before).toMillis() <= 10) {
        return;
      }
    }
  }

  long residentBytes() throws IOException {
    var command =
        List.of(
            "ps",
            "-o",
            "rss=",
            "-p",
            family().map(member -> Long.toString(member.pid())).collect(Collectors.joining(",")));
    try (var lines = new ProcessBuilder(command).start().inputReader()) {
      return 1024 * lines.lines().mapToLong(line -> Long.parseLong(line.strip())).sum();
    }
  }

  /** The most that one of its processes has held, as Linux tells it; 0 if they have ended. */
  long peakResidentBytes() throws IOException {
    long peak = 0;
    for (ProcessHandle member : family().filter(ProcessHandle::isAlive).toList()) {
      for (String line : Files.readAllLines(Path.of("/proc/" + member.pid() + "/status"))) {
        if (line.startsWith("VmHWM:")) {
          peak = Math.max(peak, 1024 * Long.parseLong(line.replaceAll("\\D", "")));
        }
      }
    }
    return peak;
  }

  private Stream<ProcessHandle> family() {
    return Stream.concat(Stream.of(process.toHandle()), process.descendants());
  }

  private void stop() {
    family().toList().forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  @Override
  public void close() {
    stop();
    Runtime.getRuntime().removeShutdownHook(onExit);
  }
}
