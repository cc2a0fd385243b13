package dev.dewar.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.limits.Limiter;
import dev.dewar.limits.RateLimits;
import dev.dewar.metrics.Metrics;
import dev.dewar.storage.Storage;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Measures what metrics and a rate limit cost, and sends a large file to S3 and back. */
public final class Operations {
  private static final long FILE_SIZE = 1L << 30;

  private enum Kind {
    PLAIN,
    WATCHED,
    STORING
  }

  private Operations() {}

  /** Serves one of the apps. The arguments are the port and its kind. */
  public static void main(String[] args) {
    var app = new Dewar(Operations.class);
    app.config().put("PORT", args[0]);
    app.get("/text", request -> Response.text("Hello, World!"));
    Kind kind = Kind.valueOf(args[1]);
    if (kind == Kind.WATCHED) {
      app.install(new Metrics(Decorator.PUBLIC));
      app.install(new RateLimits());
      app.decorate(Limiter.of("999999999/hour"));
    } else if (kind == Kind.STORING) {
      app.config()
          .put("STORAGE_URL", System.getenv("TEST_S3_URL"))
          .put("MAX_CONTENT_LENGTH", 2 * FILE_SIZE);
      Storage storage = app.install(new Storage());
      app.post("/file", request -> storage.save(request.files().require("file"), "large"));
      app.get("/file/<path:key>", request -> storage.send(request.viewArg("key"), "file"));
    }
    app.run();
  }

  static String measure(Plan plan, Path scratch) throws Exception {
    return throughput(plan, scratch) + "\n" + largeFile(scratch);
  }

  private static Running start(Kind kind, String heap, Path scratch)
      throws IOException, InterruptedException {
    return Running.onOwnClassPath(
        heap, Operations.class, List.of(kind.name()), scratch.resolve(kind + ".log"));
  }

  private static String throughput(Plan plan, Path scratch)
      throws IOException, InterruptedException {
    try (Running one = start(Kind.PLAIN, "512m", scratch);
        Running other = start(Kind.WATCHED, "512m", scratch)) {
      return "| Plain text | Alone | With metrics and a limit | Ratio |\n|---|---|---|---|\n"
          + Load.compare(
              plan,
              new Load(Peer.DEWAR, Workload.TEXT, one, scratch),
              new Load(Peer.DEWAR, Workload.TEXT, other, scratch));
    }
  }

  private static String largeFile(Path scratch) throws Exception {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    Path form = scratch.resolve("large.form");
    try (Running server = start(Kind.STORING, "128m", scratch)) {
      byte[] sent = writeForm(form);
      long start = System.nanoTime();
      var saved =
          client.send(
              HttpRequest.newBuilder(URI.create(server.url() + "/file"))
                  .header("Content-Type", "multipart/form-data; boundary=0123456789abcdef")
                  .POST(HttpRequest.BodyPublishers.ofFile(form))
                  .build(),
              HttpResponse.BodyHandlers.ofString());
      if (saved.statusCode() != 200) {
        throw new IllegalStateException("The upload got a " + saved.statusCode() + ".");
      }
      long middle = System.nanoTime();
      var received = MessageDigest.getInstance("SHA-256");
      try (var body =
          new DigestInputStream(
              client
                  .send(
                      HttpRequest.newBuilder(URI.create(server.url() + "/file/" + saved.body()))
                          .build(),
                      HttpResponse.BodyHandlers.ofInputStream())
                  .body(),
              received)) {
        body.transferTo(OutputStream.nullOutputStream());
      }
      if (!Arrays.equals(sent, received.digest())) {
        throw new IllegalStateException("Another file came back.");
      }
      return String.format(
          Locale.ROOT,
          """
          | 1 GiB, in a heap of 128 MB | To S3 | And back | Most resident memory |
          |---|---|---|---|
          | A form's file | %.1f s | %.1f s | %d MB |
          """,
          (middle - start) / 1e9,
          (System.nanoTime() - middle) / 1e9,
          server.peakResidentBytes() / 1_000_000);
    } finally {
      Files.deleteIfExists(form);
    }
  }

  /** Returns the digest of its file. */
  private static byte[] writeForm(Path form) throws Exception {
    var digest = MessageDigest.getInstance("SHA-256");
    var random = new SplittableRandom(1);
    byte[] block = new byte[1 << 20];
    try (OutputStream out = Files.newOutputStream(form)) {
      out.write(
          "--0123456789abcdef\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.bin\"\r\n\r\n"
              .getBytes(UTF_8));
      for (long size = 0; size < FILE_SIZE; size += block.length) {
        random.nextBytes(block);
        digest.update(block);
        out.write(block);
      }
      out.write("\r\n--0123456789abcdef--\r\n".getBytes(UTF_8));
    }
    return digest.digest();
  }
}
