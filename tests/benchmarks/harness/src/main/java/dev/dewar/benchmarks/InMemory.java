package dev.dewar.benchmarks;

import dev.dewar.Dewar;
import dev.dewar.benchmarks.dewar.App;
import dev.dewar.toolkit.http.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The plain text workload with no socket: make the request, handle it, write the body, close both.
 */
@State(Scope.Thread)
public class InMemory {
  private final Dewar app = App.create(0).start();
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  @Benchmark
  public int request() throws IOException {
    body.reset();
    try (var request = Request.builder("GET", "/text").host("127.0.0.1:5000").build();
        var response = app.handle(request)) {
      response.writeTo(body);
      if (response.status() != 200 || body.size() != "Hello, World!".length()) {
        throw new IllegalStateException("The answer is wrong: " + response);
      }
      return response.status();
    }
  }
}
