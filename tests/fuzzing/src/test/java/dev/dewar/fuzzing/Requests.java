package dev.dewar.fuzzing;

import static dev.dewar.fuzzing.Parser.headerValue;
import static dev.dewar.fuzzing.Parser.orRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Params;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.middleware.Cors;
import dev.dewar.toolkit.middleware.Gzip;
import dev.dewar.toolkit.middleware.ProxyFix;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The head of a request: its query, its cookies and its other headers. */
final class Requests {
  private static final List<Class<?>> TYPES =
      List.of(
          int.class,
          double.class,
          BigDecimal.class,
          boolean.class,
          UUID.class,
          LocalDate.class,
          Instant.class,
          ChronoUnit.class);
  private static final List<String> HEADERS =
      List.of(
          "Host",
          "Accept",
          "Accept-Language",
          "Accept-Encoding",
          "Authorization",
          "Cache-Control",
          "Content-Type",
          "If-Match",
          "If-None-Match",
          "If-Modified-Since",
          "If-Unmodified-Since",
          "If-Range",
          "Range",
          "Origin",
          "X-Forwarded-For",
          "X-Forwarded-Proto",
          "X-Forwarded-Host",
          "X-Forwarded-Port",
          "X-Forwarded-Prefix");
  private static final Handler SITE =
      ((Handler) Requests::readHeaders)
          .with(new Gzip())
          .with(Cors.allow("https://a.test"))
          .with(new ProxyFix().xHost(1).xPort(1).xPrefix(1).keepScriptRoot());

  private Requests() {}

  static void query(byte[] input) {
    String text = new String(input, UTF_8);
    try (var request =
            Request.builder("POST", "/")
                .queryString(text)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .body(input)
                .build();
        var written = Request.builder("POST", "/").query(text, text).form(text, text).build()) {
      Params form = orRefused(request::form);
      for (String name : request.args()) {
        TYPES.forEach(type -> orRefused(() -> request.args().require(name, type)));
      }
      if (form != null && Text.isAscii(text)) {
        assertThat(form.asMap()).isEqualTo(request.args().asMap());
      }
      assertThat(List.of(written.args().asMap(), written.form().asMap()))
          .containsOnly(Map.of(text, List.of(text)));
    }
  }

  static void cookies(byte[] input) {
    String text = new String(input, UTF_8);
    try (var request =
        Request.builder("GET", "/")
            .cookie("own", text)
            .addHeader("Cookie", headerValue(input))
            .build()) {
      assertThat(request.cookies().get("own")).isEqualTo(text);
    }
  }

  /** The input is the value of each header in turn. */
  static void headers(byte[] input) {
    String value = headerValue(input);
    for (String name : HEADERS) {
      try (var request =
              Request.builder("GET", "/")
                  .header("Range", "bytes=1-")
                  .header(name, value)
                  .body("text")
                  .build();
          var response = Exchange.call(SITE, request)) {
        assertThat(response.status()).isLessThan(500);
        assertThat(response.data()).hasSize((int) response.contentLength());
      }
    }
  }

  private static Response readHeaders(Request request) {
    return Response.text(
            Arrays.asList(
                    request.url(),
                    request.text(),
                    request.contentType(),
                    request.authorization(),
                    request.cacheControl().maxAge(),
                    request.acceptMimetypes().bestMatch("text/html", "application/json"),
                    request.acceptLanguages().bestMatch("en-US", "fr"))
                .toString())
        .etag("v")
        .header("Last-Modified", Instant.EPOCH)
        .header("Accept-Ranges", "bytes")
        .makeConditional(request);
  }
}
