package dev.dewar.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.Path;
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
    try (var server = new ServerProcess(name, Path.of("target/conformance.war"), mount)) {
      assertAll(
          Replay.everyCase(name + mount, Transport.overSocket(server.port, mount), !mount.isEmpty())
              .stream()
              .map(DynamicTest::getExecutable));
    }
  }

  @Test
  void theWarHoldsNoJettyAndNoWebXml() throws IOException {
    try (var war = new ZipFile("target/conformance.war")) {
      assertThat(war.stream().map(ZipEntry::getName))
          .anyMatch(name -> name.contains("dewar-framework"))
          .noneMatch(name -> name.contains("jetty") || name.endsWith("/web.xml"));
    }
  }
}
