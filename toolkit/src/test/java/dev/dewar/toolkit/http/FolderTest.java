package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.toolkit.internal.resources.Streams;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FolderTest {
  /** Copied into jars, to be their anchor. */
  static final class Anchor {}

  private final Request request = Request.builder("GET", "/").build();
  @TempDir Path home;
  private Path files;

  @BeforeEach
  void makeFiles() throws IOException {
    files = Files.createDirectories(home.resolve("files/inner")).getParent();
    Files.writeString(files.resolve("inner/a b.css"), "inside");
    Files.writeString(home.resolve("secret"), "outside");
    Files.createSymbolicLink(files.resolve("out"), home.resolve("secret"));
    Files.createSymbolicLink(files.resolve("up"), home);
    Files.createSymbolicLink(files.resolve("in.css"), files.resolve("inner/a b.css"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"inner/a b.css", "in.css"})
  void aFileInsideIsStreamedWithItsType(String name) {
    Response response = Response.sendFromDirectory(request, files, name);

    assertThat(response.isStreamed()).isTrue();
    assertThat(response.headers().get("Content-Type")).isEqualTo("text/css; charset=utf-8");
    assertThat(response.text()).isEqualTo("inside");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../secret",
        "inner/../../secret",
        "..\\secret",
        "/etc/passwd",
        "out",
        "up/secret",
        "inner",
        "inner/",
        "",
        "a\0",
        "missing"
      })
  void anythingElseIsA404(String name) throws Exception {
    assertThatThrownBy(() -> Response.sendFromDirectory(request, files, name))
        .isInstanceOf(NotFound.class);
    Path anchorFile = home.resolve(anchorEntry());
    Files.createDirectories(anchorFile.getParent());
    Files.write(anchorFile, anchorBytes());
    try (var loader = loader(home)) {
      Folder folder = Folder.of(loader.loadClass(Anchor.class.getName()), "files");
      assertThat(folder.find("inner/a b.css")).isNotNull();
      assertThat(folder.find(name)).isNull();
    }
  }

  @Test
  void aFileInAJarHasAnETagFromItsContentAndAFolderIsA404() throws Exception {
    var tags = new ArrayList<String>();
    for (String content : List.of("one", "two", "one")) {
      try (var loader = loader(jar(content))) {
        Folder folder = Folder.of(loader.loadClass(Anchor.class.getName()), "static");
        tags.add(folder.send(request, "js/a b.js").headers().get("ETag"));

        assertThat(
                folder
                    .send(request.toBuilder().header("Range", "bytes=1-").build(), "js/a b.js")
                    .text())
            .isEqualTo(content.substring(1));
        assertThat(folder.find("js")).isNull();
      }
    }

    assertThat(tags.get(0)).isEqualTo(tags.get(2)).isNotEqualTo(tags.get(1));
  }

  @ParameterizedTest
  @CsvSource({"0, false", "262144, false", "262145, true"})
  void aSmallFileOfAJarIsKeptInMemoryAndALargeOneIsStreamed(int size, boolean streamed)
      throws Exception {
    String content = "x".repeat(size);
    try (var loader = loader(jar(content))) {
      Folder folder = Folder.of(loader.loadClass(Anchor.class.getName()), "static");
      folder.send(request, "js/a b.js").header("X-First", "only").data(new byte[1]);

      Response second = folder.send(request, "js/a b.js");

      assertThat(second.isStreamed()).isEqualTo(streamed);
      assertThat(second.headers().containsKey("X-First")).isFalse();
      assertThat(second.text()).isEqualTo(content);
    }
  }

  private static URLClassLoader loader(Path place) throws IOException {
    return new URLClassLoader(new URL[] {place.toUri().toURL()}, null);
  }

  private static String anchorEntry() {
    return Anchor.class.getName().replace('.', '/') + ".class";
  }

  private static byte[] anchorBytes() {
    return Streams.readAll(Anchor.class.getResourceAsStream("/" + anchorEntry()));
  }

  private Path jar(String content) throws IOException {
    Path jar = Files.createTempFile(home, "with space", ".jar");
    try (var out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (var file :
          Map.of(
                  anchorEntry(),
                  anchorBytes(),
                  "static/js/",
                  new byte[0],
                  "static/js/a b.js",
                  content.getBytes(UTF_8))
              .entrySet()) {
        var entry = new ZipEntry(file.getKey());
        entry.setTime(0);
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    }
    return jar;
  }
}
