package dev.dewar.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Request;
import java.io.ByteArrayInputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * How the time of a request grows with its size. Both sizes of a body lie on one side of the 500 kB
 * at which it moves to a file.
 */
@State(Scope.Thread)
public class Growth {
  /** What grows. */
  public enum Input {
    BODY("a file of 40 kB"),
    FIELDS("100 form fields"),
    PARTS("100 multipart parts"),
    PATH("a path of 3,000 characters");

    final String smaller;

    Input(String smaller) {
      this.smaller = smaller;
    }
  }

  @Param public Input input = Input.BODY;

  @Param({"1", "10"})
  public int times = 1;

  private final Dewar app = new Dewar(Growth.class);
  private String target = "/form";
  private String type = "multipart/form-data; boundary=b";
  private byte[] body = new byte[0];
  private String expected = "";

  @Setup
  public void prepare() {
    app.post(
        "/form",
        request ->
            request.form().size()
                + " "
                + (request.files().isEmpty() ? 0 : request.files().require("f").size()));
    app.post(
        "/<a>-<b>/<path:rest>.txt", request -> Integer.toString(request.viewArg("rest").length()));
    int count = 100 * times;
    expected = count + " 0";
    String text =
        switch (input) {
          case BODY -> {
            expected = "0 " + 400 * count;
            yield part("f\"; filename=\"f", "text\r\n--c\n".repeat(40 * count)) + "--b--";
          }
          case FIELDS -> {
            type = "application/x-www-form-urlencoded";
            yield IntStream.range(1000, 1000 + count)
                .mapToObj(i -> "f" + i + "=a+value%21")
                .collect(Collectors.joining("&"));
          }
          case PARTS ->
              IntStream.range(1000, 1000 + count)
                      .mapToObj(i -> part("f" + i, "a value"))
                      .collect(Collectors.joining())
                  + "--b--";
          case PATH -> {
            target = "/" + "-".repeat(10 * count) + "/" + "a.txt/b%20".repeat(2 * count) + ".txt";
            expected = Integer.toString(16 * count);
            yield "";
          }
        };
    body = text.getBytes(UTF_8);
  }

  private static String part(String name, String content) {
    return "--b\r\nContent-Disposition: form-data; name=\""
        + name
        + "\"\r\n\r\n"
        + content
        + "\r\n";
  }

  @Benchmark
  public int request() {
    try (var request =
            Request.builder("POST", target)
                .header("Content-Type", type)
                .body(() -> new ByteArrayInputStream(body), body.length)
                .build();
        var response = app.handle(request)) {
      if (!response.text().equals(expected)) {
        throw new IllegalStateException("The answer is wrong: " + response.text());
      }
      return response.status();
    }
  }
}
