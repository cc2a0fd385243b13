package dev.dewar.endtoend;

import static dev.dewar.endtoend.Wire.head;
import static dev.dewar.endtoend.Wire.post;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Good, bad and abandoned requests in a seeded mix. -Dleak.requests=N sets their number. */
@Timeout(900)
class LeakTest {
  private static final int REQUESTS = Integer.getInteger("leak.requests", 32_000);
  private static final int CLIENTS = 16;
  private static final String MULTIPART = "multipart/form-data; boundary=b";
  private static final String FILE =
      "--b\r\nContent-Disposition: form-data; name=f; filename=f\r\n\r\n";
  private static final String SPILLS = "x".repeat(600_000);

  @TempDir Path folder;
  private AppProcess app;

  @Test
  void nothingIsLeftAndNoRequestSeesAnothersData() throws Exception {
    Files.write(folder.resolve("big"), new byte[32 << 20]);
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try (var started =
        AppProcess.onClassPath(
            folder,
            Stressed.class,
            "-Xmx128m",
            "-XX:+ExitOnOutOfMemoryError",
            "-Djava.io.tmpdir=" + temporary)) {
      app = started;
      String before = left();

      for (var client :
          clients.invokeAll(IntStream.range(0, CLIENTS).mapToObj(Client::new).toList())) {
        client.get();
      }

      for (int tries = 0; tries < 100 && !left().equals(before); tries++) {
        Thread.sleep(100);
      }
      assertThat(left()).isEqualTo(before).startsWith("contexts=0 streams=0");
      assertThat(temporary).isEmptyDirectory();
      assertThat(
              app.output()
                  .lines()
                  .filter(line -> line.contains(" ERROR ") || line.contains(" WARN ")))
          .isNotEmpty()
          .allMatch(line -> line.endsWith("Exception on GET /fail"));
      System.out.println("After " + REQUESTS + " requests: " + left());
    } finally {
      clients.shutdownNow();
    }
  }

  /**
   * What the app counts, and its open sockets and files. The JVM opens a jar or a source of
   * randomness once, when it needs it.
   */
  private String left() throws IOException {
    try (var wire = new Wire(app.port)) {
      String counted = wire.send(head("GET /left")).read().body();
      var open = new ArrayList<String>();
      try (var descriptors =
          Files.newDirectoryStream(Path.of("/proc/" + app.process.pid() + "/fd"))) {
        for (Path descriptor : descriptors) {
          try {
            open.add(Files.readSymbolicLink(descriptor).toString().replaceAll(":.*", ""));
          } catch (NoSuchFileException closedMeanwhile) {
            // So it is not left.
          }
        }
      }
      return counted
          + " descriptors="
          + open.stream().filter(name -> !name.matches(".*(\\.jar|random)")).sorted().toList();
    }
  }

  private final class Client implements Callable<Void> {
    private final int number;
    private final SplittableRandom random;
    private Wire wire;
    private String id;
    private String cookie = "a=b";
    private String inSession;

    Client(int number) {
      this.number = number;
      this.random = new SplittableRandom(number);
    }

    @Override
    public Void call() throws IOException {
      wire = new Wire(app.port);
      for (int n = 0; n < REQUESTS / CLIENTS; n++) {
        id = number + "-" + n;
        if (random.nextInt(100) == 0) {
          rare();
        } else {
          common();
        }
      }
      wire.close();
      return null;
    }

    private void common() throws IOException {
      String query = "?id=" + id;
      String json = "{\"id\":\"" + id + "\"}";
      switch (random.nextInt(10)) {
        case 0 -> expect(head("GET /page/" + id + query), 200, id + " " + id + " " + id);
        case 1 ->
            expect(
                head("GET /session" + query, "Cookie: session=e30." + id + ".forged"),
                200,
                "null " + id);
        case 2 -> {
          cookie =
              expect(head("GET /session" + query, "Cookie: " + cookie), 200, inSession + " " + id)
                  .head()
                  .replaceFirst("(?s).*Set-Cookie: ([^;]*).*", "$1");
          inSession = id;
        }
        case 3 -> expect(post("/echo" + query, "application/json", json), 200, json);
        case 4 ->
            expect(post("/echo" + query, "application/x-www-form-urlencoded", "id=" + id), 200, id);
        case 5 -> expect(post("/upload" + query, MULTIPART, FILE + id + "\r\n--b--"), 200, id);
        case 6 -> expect(post("/upload" + query, MULTIPART, FILE + id), 400, null);
        case 7 -> expect(post("/echo" + query, "application/json", json + "}"), 400, null);
        case 8 -> expect(head("GET /missing" + query), 404, null);
        default -> expect(head("PUT /session" + query), 405, null);
      }
    }

    private void rare() throws IOException {
      String query = "?id=" + id;
      String upload = post("/upload" + query, MULTIPART, FILE + id + SPILLS + "\r\n--b--");
      switch (random.nextInt(10)) {
        case 0 -> expect(upload, 200, id);
        case 1 -> expect(head("GET /fail" + query), 500, null);
        case 2 -> expect(head("POST /data" + query, "Content-Length: 99999999"), 413, null);
        case 3 ->
            expect(head("POST /data" + query, "Transfer-Encoding: chunked") + "zz\r\n", 400, null);
        case 4 ->
            new Wire(app.port)
                .send(upload.substring(0, random.nextInt(400_000, SPILLS.length())))
                .close();
        case 5 -> new Wire(app.port).send(upload.substring(0, random.nextInt(200))).close();
        case 6 -> abandon(head("GET /download" + query), 200);
        case 7 -> abandon(head("GET /endless" + query), 200);
        case 8 -> abandon(head("GET /events" + query), 200);
        default -> abandon(head("GET /%00" + query), 400);
      }
    }

    private void abandon(String request, int status) throws IOException {
      try (var other = new Wire(app.port)) {
        assertThat(other.send(request).readHead()).startsWith("HTTP/1.1 " + status);
      }
    }

    private Wire.Answer expect(String request, int status, String body) throws IOException {
      Wire.Answer answer = wire.send(request).read();
      assertThat(answer.head()).startsWith("HTTP/1.1 " + status).contains("X-Id: " + id + "\r\n");
      if (body != null) {
        assertThat(answer.body()).isEqualTo(body);
      }
      if (answer.closes()) {
        wire.close();
        wire = new Wire(app.port);
      }
      return answer;
    }
  }
}
