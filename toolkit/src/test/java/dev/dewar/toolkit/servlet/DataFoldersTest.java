package dev.dewar.toolkit.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataFoldersTest {
  @TempDir Path working;

  private Path instancePath(String contextPath, String property, String value) {
    return DataFolders.instancePath(
        contextPath, Map.of("user.dir", working.toString(), property, value)::get);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "catalina.base",
        "jetty.base",
        "jboss.server.data.dir",
        "server.output.dir",
        "com.sun.aas.instanceRoot"
      })
  void dataGoesIntoTheContainersOwnFolder(String property) {
    assertThat(instancePath("/a/b", property, "/srv")).isEqualTo(Path.of("/srv/instance/a#b"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/tmp/payaramicro-rt123tmp", "/tmp/gfembed456tmp", " "})
  void aFolderThatTheContainerDeletesIsNeverUsed(String folder) {
    assertThat(instancePath("", "com.sun.aas.instanceRoot", folder))
        .isEqualTo(working.resolve("instance/ROOT"));
  }

  @Test
  void dataThatTheFirstReleaseLeftInTheWorkingFolderIsStillFound() throws IOException {
    Path old = Files.createDirectories(working.resolve("instance/blog"));

    assertThat(instancePath("/blog", "jboss.server.data.dir", "/srv")).isEqualTo(old);
  }

  @Test
  void aStrayFolderDoesNotMoveTheDataOfTomcat() throws IOException {
    Files.createDirectories(working.resolve("instance/blog"));

    assertThat(instancePath("/blog", "catalina.base", "/srv"))
        .isEqualTo(Path.of("/srv/instance/blog"));
  }
}
