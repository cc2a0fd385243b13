package dev.dewar.fuzzing;

import static dev.dewar.fuzzing.Parser.headerValue;
import static dev.dewar.fuzzing.Parser.orRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Limits;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.SafePaths;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Multipart forms and JSON. */
final class Bodies {
  @SuppressWarnings("ArrayRecordComponent") // Arrays have a reader of their own.
  record Order(
      int n,
      BigDecimal price,
      LocalDate day,
      OffsetDateTime at,
      Duration pause,
      UUID id,
      ChronoUnit unit,
      byte[] bytes,
      Map<Integer, Boolean> map,
      List<Order> more) {}

  private static final Limits TIGHT =
      Limits.DEFAULT.maxFormParts(20).maxFormMemorySize(1000).maxPartHeaderSize(500);

  private Bodies() {}

  /** The first line is the boundary, with any other parameters. */
  static void multipart(byte[] input) {
    int line = Math.max(0, new String(input, ISO_8859_1).indexOf('\n'));
    String type = "multipart/form-data; boundary=" + headerValue(Arrays.copyOf(input, line));
    byte[] body = Arrays.copyOfRange(input, Math.min(line + 1, input.length), input.length);

    assertThat(read(type, body, 3)).isEqualTo(read(type, body, Integer.MAX_VALUE));
    try (var written = Request.builder("POST", "/").file("f", "f", "a/b", input).build()) {
      assertThat(written.files().require("f").read()).isEqualTo(input);
    }
  }

  private static String read(String type, byte[] body, int bytesPerRead) {
    var in =
        new ByteArrayInputStream(body) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, bytesPerRead));
          }
        };
    try (var request =
        Request.builder("POST", "/")
            .header("Content-Type", type)
            .limits(TIGHT)
            .body(() -> in, -1)
            .build()) {
      return orRefused(
          () ->
              request.form()
                  + " "
                  + request.files().asMap().values().stream()
                      .flatMap(List::stream)
                      .map(
                          file ->
                              SafePaths.secureFilename(file.filename())
                                  + file.contentType()
                                  + Arrays.toString(file.read()))
                      .toList());
    }
  }

  static void json(byte[] input) {
    try (var request =
        Request.builder("POST", "/")
            .header("Content-Type", "application/json")
            .body(input)
            .build()) {
      assertThat(Json.standard().write(orRefused(() -> request.json()))).isNotEmpty();
      assertThat(Json.standard().write(orRefused(() -> request.json(Order.class))))
          .hasSizeLessThan(1 << 20);
    }
  }
}
