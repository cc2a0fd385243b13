package dev.dewar.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The recorded cases on every server, each in a process of its own, as the serve script starts
 * them.
 */
class ServersIT {

  @TestFactory
  Stream<DynamicTest> everyServerGivesFlasksAnswers() {
    return Stream.of("jetty", "jetty-war", "tomcat", "tomcat11")
        .flatMap(
            name ->
                Stream.of("", "/shop")
                    .map(
                        mount -> DynamicTest.dynamicTest(name + mount, () -> replay(name, mount))));
  }

  private void replay(String name, String mount) throws Exception {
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
                    + (name.equals("jetty") ? "target/classes" : "target/test-classes")));
    command.addAll(
        name.equals("jetty")
            ? List.of(ReferenceApp.class.getName())
            : List.of(
                (name.equals("jetty-war") ? WarOnJetty.class : WarOnTomcat.class).getName(),
                "target/conformance.war"));
    command.addAll(mount.isEmpty() ? List.of("0") : List.of("0", mount));
    File log = new File("target/" + name + mount.replace('/', '-') + ".log");
    Process server = new ProcessBuilder(command).redirectError(log).start();
    try {
      String line = server.inputReader().readLine();
      assertThat(line).as("see %s", log).startsWith("Serving at ");
      Transport transport =
          Transport.overSocket(Integer.parseInt(line.substring(line.lastIndexOf(':') + 1)), mount);
      assertAll(
          Replay.everyCase(name + mount, transport, !mount.isEmpty()).stream()
              .map(DynamicTest::getExecutable));
    } finally {
      server.destroy();
      server.waitFor();
    }
  }

  @Test
  void theWarHoldsNoJettyAndNoWebXml() throws IOException {
    try (var war = new ZipFile("target/conformance.war")) {
      assertThat(war.stream().map(ZipEntry::getName))
          .anyMatch(name -> name.contains("dewar-framework"))
          .noneMatch(name -> name.contains("jetty") || name.endsWith("web.xml"));
    }
  }
}
