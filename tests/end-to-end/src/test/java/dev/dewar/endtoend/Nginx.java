package dev.dewar.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** nginx on a free port of loopback, in place of the port 80 that its configuration names. */
final class Nginx implements AutoCloseable {
  final String url;
  private final Process process;

  Nginx(Path folder, String configuration) throws IOException, InterruptedException {
    String address = "127.0.0.1:" + AppProcess.freePort();
    String temporary =
        Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
            .map(kind -> kind + "_temp_path " + kind + ";")
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("nginx.conf"),
        "daemon off; master_process off; pid nginx.pid; events {} http { access_log off; "
            + temporary
            + configuration.replace("listen 80", "listen " + address)
            + "}");
    process =
        new ProcessBuilder(
                AppProcess.program("nginx").toString(),
                "-p",
                folder.toString(),
                "-c",
                "nginx.conf",
                "-e",
                "nginx.log")
            .start();
    while (!Files.exists(folder.resolve("nginx.pid"))) {
      assertThat(process.isAlive()).as("nginx runs").isTrue();
      Thread.sleep(20);
    }
    url = "http://" + address;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
