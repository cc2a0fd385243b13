package dev.dewar.toolkit.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseTest {
  private static Request get(String... headers) {
    var request = Request.builder("GET", "/");
    for (int i = 0; i < headers.length; i += 2) {
      request.header(headers[i], headers[i + 1]);
    }
    return request.build();
  }

  private static Response conditional(String... headers) {
    return Response.text("0123456789")
        .etag("v1")
        .header("Last-Modified", Instant.parse("2026-01-01T00:00:00Z"))
        .header("Accept-Ranges", "bytes")
        .makeConditional(get(headers));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\r\nX: y", "a\nb", "a\0", "日本"})
  void aHeaderThatAContainerWouldMangleIsRefused(String value) {
    assertThatThrownBy(() -> Response.empty().header("X-Name", value))
        .hasMessageContaining("X-Name cannot hold U+");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/a b/é?x=%26|/a%20b/%C3%A9?x=%26",
        "https://bücher.test/ü|https://xn--bcher-kva.test/%C3%BC",
        "/\\evil.test|/%5Cevil.test",
        "?to=http://é.test|?to=http://%C3%A9.test",
        "http://a b/|http://a%20b/"
      })
  void aRedirectIsEncodedOnce(String location, String sent) {
    assertThat(Response.redirect(location).headers().get("Location")).isEqualTo(sent);
  }

  @Test
  void aCookieHasEveryAttribute() {
    var cookie =
        Cookie.of("a", "b")
            .path("/x y")
            .domain(".example.test")
            .expires(Instant.EPOCH)
            .httpOnly(true)
            .sameSite(Cookie.SameSite.NONE)
            .partitioned(true);

    assertThat(cookie)
        .hasToString(
            "a=b; Path=/x%20y; Domain=example.test; Expires=Thu, 01 Jan 1970 00:00:00 GMT;"
                + " HttpOnly; SameSite=None; Secure; Partitioned");
    assertThat(Response.empty().deleteCookie("__Host-id").headers().get("Set-Cookie"))
        .contains("Max-Age=0", "Secure");
    assertThatThrownBy(() -> Response.empty().setCookie("big", "x".repeat(4090)))
        .hasMessageContaining("browsers drop");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "If-None-Match|W/\"v1\"|304|''",
        "If-None-Match|\"v0\"|200|0123456789",
        "If-Modified-Since|Thu, 01 Jan 2026 00:00:00 GMT|304|''",
        "Range|bytes=2-4|206|234",
        "Range|bytes=-2|206|89",
        "Range|bytes=8-99|206|89",
        "Range|bytes=0-0,2-2|200|0123456789"
      })
  void conditionsAndRangesAreAnswered(String header, String value, int status, String body) {
    Response response = conditional(header, value);

    assertThat(response.status()).isEqualTo(status);
    assertThat(response.text()).isEqualTo(body);
  }

  @Test
  void failedConditionsAreErrorsAndAStaleRangeIsTheWhole() {
    assertThatThrownBy(() -> conditional("If-Match", "W/\"v1\""))
        .isInstanceOf(PreconditionFailed.class);
    assertThatThrownBy(() -> conditional("Range", "bytes=10-"))
        .isInstanceOfSatisfying(
            HttpException.class,
            e -> assertThat(e.headers().get("Content-Range")).isEqualTo("bytes */10"));
    assertThat(conditional("Range", "bytes=1-", "If-Range", "\"v0\"").status()).isEqualTo(200);
    assertThat(Response.text("x").makeConditional(get("If-None-Match", "\"\"")).status())
        .isEqualTo(200);
  }

  @Test
  void aWrappedBodyLosesTheOldLength() {
    Response response =
        Response.text("a")
            .header("Content-Length", "1")
            .wrapBody(
                body ->
                    out -> {
                      body.writeTo(out);
                      body.writeTo(out);
                    });

    assertThat(response.headers().get("Content-Length")).isNull();
    assertThat(response.text()).isEqualTo("aa");
  }

  @Test
  void anErrorPageIsEscapedOrIsAProblemDocument() {
    var error = new TooManyRequests("<slow>", Duration.ofMillis(1500));
    Response problem = error.toResponse(get("Accept", "application/json"));

    assertThat(error.toResponse(get("Accept", "*/*")).text()).contains("<p>&lt;slow&gt;</p>");
    assertThat(problem.mimetype()).isEqualTo("application/problem+json");
    assertThat(problem.headers().get("Retry-After")).isEqualTo("2");
    assertThat(problem.text())
        .isEqualTo(
            "{\"type\":\"about:blank\",\"title\":\"Too Many"
                + " Requests\",\"status\":429,\"detail\":\"<slow>\"}");
  }

  @Test
  void aCauseNeverReachesTheClient() {
    assertThat(new InternalServerError(null, new IOException("secret")).toResponse(get()).text())
        .contains("Internal Server Error")
        .doesNotContain("secret", "IOException");
  }
}
