package dev.dewar.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.testing.CliRunner;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlacesTest {
  @TempDir Path folder;
  @AutoClose private final Dewar app = new Dewar(PlacesTest.class);
  private final Storage storage = app.install(new Storage());

  private void add(String key) throws Exception {
    app.runInContext(() -> storage.add(key, new ByteArrayInputStream(new byte[1])));
  }

  @ParameterizedTest
  @CsvSource({
    "ftp://x, must be a folder",
    "s3://k:hidden@b, needs ?region=",
    "s3://k:hidden@b?regoin=x, only the options",
    "s3://k:hidden@b?endpoint=host:1, as a URL",
    "s3://k:hidden@b/../x?region=r, cannot start a key",
    "s3:hidden, must be like"
  })
  void aWrongUrlStopsTheStartAndShowsNoSecret(String url, String message) {
    app.config().put("STORAGE_URL", url);
    assertThatThrownBy(app::start).hasMessageContaining(message).hasMessageNotContaining("hidden");
  }

  @Test
  void aSecretIsTakenAsItWasPastedAndIsMasked() {
    String url = "s3://KEY:a/b+c%2Fd@bucket/some/prefix/?region=r";
    assertThat(BucketUrl.parse(url))
        .extracting(BucketUrl::secretKey, BucketUrl::prefix)
        .containsExactly("a/b+c/d", "some/prefix/");
    app.config().put("STORAGE_URL", url);
    assertThat(new CliRunner(app).invoke("config").out())
        .contains("STORAGE_URL")
        .doesNotContain("b+c");
  }

  @Test
  void noSymbolicLinkIsFollowed() throws Exception {
    Path root = Files.createDirectory(folder.resolve("the root"));
    Files.writeString(folder.resolve("outside"), "x");
    Files.createSymbolicLink(root.resolve("up"), folder);
    app.config().put("STORAGE_URL", root.toUri().toString());
    assertThatThrownBy(() -> add("up/a")).hasMessageContaining("symbolic link");
    add("a");
    app.runInContext(
        () -> {
          storage.delete("up/outside");
          assertThat(storage.find("up/outside")).isEmpty();
          assertThat(storage.list("", "", 5)).map(StoredFile::name).containsExactly("a");
        });
    assertThat(folder.resolve("outside")).exists();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void filesGoToTheInstanceFolderButNotInATest(boolean isTest) throws Exception {
    app.config().put("INSTANCE_PATH", folder.toString()).put("TESTING", isTest);
    add("a/b");
    assertThat(Files.exists(folder.resolve("storage/a/b"))).isNotEqualTo(isTest);
  }

  @ParameterizedTest
  @CsvSource({":secret@, :wrong@", "@files, @Not_There"})
  @EnabledIfEnvironmentVariable(named = "TEST_S3_URL", matches = ".+")
  void aWrongSecretOrBucketIsAnErrorAndNoMissingFile(String right, String wrong) {
    app.config().put("STORAGE_URL", System.getenv("TEST_S3_URL").replace(right, wrong));
    assertThatThrownBy(() -> add("a"))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("refused");
  }

  /** The server accepts, and then neither reads nor answers. */
  @ParameterizedTest
  @ValueSource(ints = {0, 500_000})
  @Timeout(60)
  void aSilentS3IsA503(int size) throws Exception {
    try (var silent = new ServerSocket()) {
      silent.setReceiveBufferSize(1024);
      silent.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      app.config()
          .put("STORAGE_URL", "s3://k:s@files?endpoint=http://127.0.0.1:" + silent.getLocalPort())
          .put("STORAGE_TIMEOUT", "200ms");
      assertThatThrownBy(
              () ->
                  app.runInContext(
                      () -> storage.replace("a", new ByteArrayInputStream(new byte[size]))))
          .isInstanceOf(ServiceUnavailable.class);
    }
  }

  @Test
  void anUploadThatS3TurnsDownGetsNoKey() {
    try (var s3 =
        Server.start(
            request -> Response.empty().status(409),
            ServerOptions.DEFAULT.host("127.0.0.1").port(0))) {
      app.config()
          .put("TESTING", true)
          .put("STORAGE_URL", "s3://k:s@files?endpoint=http://127.0.0.1:" + s3.port());
      app.post("/", request -> storage.save(request.files().require("file"), ""));
      assertThatThrownBy(
              () ->
                  new TestClient(app)
                      .post("/", request -> request.file("file", "a", "text/plain", new byte[1])))
          .hasMessageContaining("did not take");
    }
  }
}
