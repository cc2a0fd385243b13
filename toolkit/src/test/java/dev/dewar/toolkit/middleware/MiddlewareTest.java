package dev.dewar.toolkit.middleware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.RequestBuilder;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MiddlewareTest {
  private static final Handler WHERE =
      request -> Response.text(request.remoteAddr() + " " + request.url());
  private static final Handler MISSING =
      request -> {
        throw new NotFound();
      };

  private static RequestBuilder get(String target) {
    return Request.builder("GET", target);
  }

  @Test
  void proxiesAreCountedFromTheNearest() {
    Request request =
        get("/p")
            .header("X-Forwarded-For", "\"forged, 203.0.113.9")
            .addHeader("X-Forwarded-For", "10.0.0.1")
            .header("X-Forwarded-Proto", "https")
            .header("X-Forwarded-Host", "public.test")
            .header("X-Forwarded-Port", "8443")
            .header("X-Forwarded-Prefix", "/api/")
            .build();

    assertThat(WHERE.with(new ProxyFix()).handle(request).text())
        .isEqualTo("10.0.0.1 https://localhost/p");
    assertThat(
            WHERE
                .with(new ProxyFix().xFor(2).xProto(2).xHost(1).xPort(1).xPrefix(1))
                .handle(request)
                .text())
        .isEqualTo("203.0.113.9 http://public.test:8443/api/p");
  }

  @Test
  void staticFilesAreServedAndEverythingElseGoesOn(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.txt"), "file");
    Handler app =
        WHERE.with(new StaticFiles("/static", Folder.of(folder)).maxAge(Duration.ofHours(1)));

    assertThat(app.handle(get("/static/a.txt").build()).headers().get("Cache-Control"))
        .isEqualTo("public, max-age=3600");
    assertThat(
            Stream.of(get("/static/b.txt"), get("/static"), get("/static/a.txt").method("POST"))
                .map(request -> app.handle(request.build()).text()))
        .allMatch(text -> text.startsWith("127.0.0.1"));
  }

  @Test
  void theAccessLogHasOneLineWithNoQuery() {
    var lines = new ArrayList<String>();

    MISSING.with(new AccessLog(lines::add)).handle(get("/a\nb?token=secret").build()).close();

    assertThat(lines)
        .singleElement()
        .asString()
        .matches("127.0.0.1 \"GET /a%0Ab\" 404 \\d+ \\d+\\.\\dms");
  }

  @Test
  void corsAnswersPreflightsAndMarksErrorsForNamedOriginsOnly() {
    Handler app = MISSING.with(Cors.allow("https://App.test:443").credentials(true));
    Response preflight =
        app.handle(
            get("/")
                .method("OPTIONS")
                .header("Origin", "https://app.test")
                .header("Access-Control-Request-Method", "PUT")
                .header("Access-Control-Request-Headers", "x-token")
                .build());

    assertThat(preflight.status()).isEqualTo(204);
    assertThat(preflight.headers().toString())
        .contains(
            "Allow-Origin: https://app.test",
            "Allow-Credentials: true",
            "Allow-Headers: x-token",
            "PUT");
    assertThat(
            app.handle(get("/").header("Origin", "https://app.test").build()).headers().toString())
        .contains("Allow-Origin: https://app.test", "Vary: Accept, Origin");
    assertThat(
            app.handle(get("/").header("Origin", "https://app.test.evil.test").build())
                .headers()
                .toString())
        .contains("Origin")
        .doesNotContain("Access-Control");
    assertThatThrownBy(() -> Cors.allow("*").credentials(true))
        .hasMessageContaining("Name the origins");
  }

  @Test
  void securityHeadersYieldToTheResponseAndHstsNeedsHttps() {
    Handler own = request -> Response.empty().header("X-Frame-Options", "DENY");
    Handler app = own.with(new SecurityHeaders().without("content-security-policy"));

    assertThat(app.handle(get("/").build()).headers().toString())
        .contains("nosniff", "DENY")
        .doesNotContain("SAMEORIGIN", "Strict-Transport", "Content-Security");
    assertThat(
            app.handle(get("https://a.test/").build()).headers().get("Strict-Transport-Security"))
        .isEqualTo("max-age=31536000");
  }
}
