package dev.dewar.samples.hello;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Starts the app as a user does: in a process of its own, with no logging backend. */
@Timeout(60)
class StartUpTest {
  private Process process;

  private BufferedReader start(String... args) throws IOException {
    var command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                App.class.getName()));
    command.addAll(List.of(args));
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    return process.inputReader();
  }

  @AfterEach
  void stop() throws InterruptedException {
    process.destroy();
    process.waitFor();
  }

  @Test
  void theFirstLineIsTheUrlAndTheAppAnswersThere() throws IOException {
    String line = start("run", "--port", "0", "--prefix", "/hi").readLine();

    assertThat(line).matches("Serving App at http://127.0.0.1:\\d+/hi/ .*");
    try (var page = URI.create(line.split(" ", -1)[3] + "%3CAda%3E").toURL().openStream()) {
      assertThat(page).hasContent("Hello, &lt;Ada&gt;!");
    }
  }

  @Test
  void aBusyPortIsOneLineAndAFailingStatus() throws Exception {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      var lines = start("run", "--port", "" + taken.getLocalPort()).lines().toList();

      assertThat(lines)
          .singleElement()
          .asString()
          .startsWith("Cannot listen on 127.0.0.1:" + taken.getLocalPort())
          .contains("--port");
      assertThat(process.waitFor()).isEqualTo(1);
    }
  }

  @Test
  void aBadPortNamesItsFlag() throws Exception {
    assertThat(start("run", "--port", "http").lines())
        .singleElement()
        .asString()
        .contains("PORT must be", "'http'", "--port");
    assertThat(process.waitFor()).isEqualTo(1);
  }

  @Test
  void anUnknownArgumentIsAUsageError() throws Exception {
    assertThat(start("--colour").lines())
        .anyMatch(line -> line.contains("Unknown option: '--colour'"));
    assertThat(process.waitFor()).isEqualTo(2);
  }
}
