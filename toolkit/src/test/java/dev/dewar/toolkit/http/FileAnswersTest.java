package dev.dewar.toolkit.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file's type, name and conditions, in whatever order they are given. */
class FileAnswersTest {
  @TempDir Path folder;

  private Response send(String stored, String... headers) throws IOException {
    RequestBuilder request = Request.builder("GET", "/");
    for (int i = 0; i < headers.length; i += 2) {
      request.header(headers[i], headers[i + 1]);
    }
    return Response.sendFile(
        request.build(), Files.writeString(folder.resolve(stored), "0123456789"));
  }

  @Test
  void aFileWithNoTypeTakesThatOfItsDownloadName() throws IOException {
    assertThat(send("3f9a").download("report.pdf").mimetype()).isEqualTo("application/pdf");
    assertThat(send("3f9a").mimetype("text/plain").download("report.pdf").mimetype())
        .isEqualTo("text/plain");
    assertThat(send("a.png").download("no ending").mimetype()).isEqualTo("image/png");
  }

  @Test
  void aFileMayBeShownUnderAName() throws IOException {
    Response file = send("3f9a").inline("Plan.PDF").maxAge(Duration.ofHours(1));
    assertThat(file.headers().get("Content-Disposition"))
        .startsWith("inline; filename=")
        .contains("Plan.PDF");
    assertThat(file.mimetype()).isEqualTo("application/pdf");
    assertThat(file.headers().get("Cache-Control")).isEqualTo("public, max-age=3600");
  }

  @Test
  void aNameWhereATypeIsDueGivesItsType() {
    Request request = Request.builder("GET", "/").build();
    assertThat(Response.sendFile(request, new byte[1], "report.csv").mimetype())
        .isEqualTo("text/csv");
    assertThat(Response.bytes(new byte[1], "report.csv").mimetype()).isEqualTo("text/csv");
    assertThatThrownBy(() -> Response.sendFile(request, new byte[1], "csv"))
        .hasMessageContaining("text/csv");
  }

  @ParameterizedTest
  @CsvSource({
    "If-None-Match, '\"v7\"', 304",
    "If-None-Match, 'W/\"v7\", \"x\"', 304",
    "If-None-Match, '\"v6\"', 200",
    "If-Match, '\"v7\"', 200",
    "If-Match, '\"v6\"', 412",
    "If-Range, '\"v7\"', 206",
    "If-Range, '\"v6\"', 200"
  })
  void conditionsAreJudgedByTheAppsOwnEtag(String header, String value, int status)
      throws IOException {
    String range = header.equals("If-Range") ? "Range" : "X-Other";
    assertThat(send("a.txt", header, value, range, "bytes=0-1").etag("v7").status())
        .isEqualTo(status);
  }

  @Test
  void theFilesOwnEtagNoLongerCountsOnceItIsReplaced() throws IOException {
    Response file = send("a.txt");
    Request again =
        Request.builder("GET", "/").header("If-None-Match", file.headers().get("ETag")).build();
    Response changed = Response.sendFile(again, folder.resolve("a.txt")).etag("v8");
    assertThat(changed.status()).isEqualTo(200);
    assertThat(changed.text()).isEqualTo("0123456789");
  }

  @ParameterizedTest
  @CsvSource({
    "logo.svgz, image/svg+xml, gzip",
    "a.m3u8, application/vnd.apple.mpegurl,",
    "a.epub, application/epub+zip,",
    "A.HEIC, image/heic,",
    "a.tar.gz, application/gzip,",
    "a.xlsx, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet,",
    "a.html#.x, application/octet-stream,"
  })
  void anEndingGivesTheTypeAndTheEncoding(String name, String type, String encoding)
      throws IOException {
    Response file = send(name);
    assertThat(file.mimetype()).isEqualTo(type);
    assertThat(file.headers().get("Content-Encoding")).isEqualTo(encoding);
  }

  @Test
  void cacheControlIsChangedOneDirectiveAtATime() {
    Response page =
        Response.text("")
            .cacheControl(cache -> cache.with("private"))
            .maxAge(Duration.ofMinutes(1));
    assertThat(page.cacheControl()).hasToString("private, max-age=60");
  }
}
