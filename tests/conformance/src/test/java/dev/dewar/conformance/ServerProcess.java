package dev.dewar.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A server in a process of its own, as the serve script starts it. */
final class ServerProcess implements AutoCloseable {
  final int port;
  final Path log;
  private final Process process;

  ServerProcess(String name, Path war, String mount) throws IOException {
    boolean embedded = name.equals("jetty");
    var command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                "target/containers/"
                    + name
                    + "/*"
                    + File.pathSeparator
                    + (embedded ? "target/classes" : "target/test-classes")));
    command.addAll(
        embedded
            ? List.of(ReferenceApp.class.getName())
            : List.of(
                (name.equals("jetty-war") ? WarOnJetty.class : WarOnTomcat.class).getName(),
                war.toString()));
    command.addAll(mount.isEmpty() ? List.of("0") : List.of("0", mount));
    log = Path.of("target", name + mount.replace('/', '-') + ".log");
    process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    String line = process.inputReader().readLine();
    assertThat(line).as("see %s", log).startsWith("Serving at ");
    port = Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
