package dev.dewar.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ProductionTest {
  @TempDir Path folder;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private String post(String url, String type, BodyPublisher body)
      throws IOException, InterruptedException {
    var response =
        client.send(
            HttpRequest.newBuilder(URI.create(url)).header("Content-Type", type).POST(body).build(),
            BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response.body();
  }

  @Test
  void aGigabyteGoesUpAndDownThroughAHeapOf64Megabytes() throws Exception {
    Path big = folder.resolve("big");
    var random = new SplittableRandom(1);
    var block = new byte[1 << 20];
    try (var out = Files.newOutputStream(big)) {
      for (int i = 0; i < 1024; i++) {
        random.nextBytes(block);
        out.write(block);
      }
    }
    String expected = Workload.checksum(Files.newInputStream(big));
    try (var app = AppProcess.workload(folder, "max.content.length=2GiB")) {
      assertThat(post(app.url + "/raw", "application/octet-stream", BodyPublishers.ofFile(big)))
          .isEqualTo(expected);
      assertThat(
              post(
                  app.url + "/upload",
                  "multipart/form-data; boundary=edge-of-the-part",
                  BodyPublishers.concat(
                      BodyPublishers.ofString(
"""
--edge-of-the-part\r
Content-Disposition: form-data; name=file; filename=big\r
\r
"""),
                      BodyPublishers.ofFile(big),
                      BodyPublishers.ofString("\r\n--edge-of-the-part--\r\n"))))
          .isEqualTo(expected);
      assertThat(
              Workload.checksum(
                  client
                      .send(
                          HttpRequest.newBuilder(URI.create(app.url + "/download")).build(),
                          BodyHandlers.ofInputStream())
                      .body()))
          .isEqualTo(expected)
          .startsWith("1073741824 ");
    }
  }

  @Test
  void sigtermUnderLoadAnswersEveryAcceptedRequestAndThenClosesTheApp() throws Exception {
    var answered = new AtomicInteger();
    var busy = new CountDownLatch(500);
    ExecutorService visitors = Executors.newCachedThreadPool();
    try (var app = AppProcess.workload(folder, "threads=16")) {
      List<Future<IOException>> ends =
          IntStream.range(0, 40)
              .mapToObj(
                  n ->
                      visitors.submit(
                          () -> {
                            try {
                              while (true) {
                                assertThat(
                                        post(
                                            app.url + "/work",
                                            "application/x-www-form-urlencoded",
                                            BodyPublishers.ofString(
                                                "millis=" + (n == 0 ? 3000 : n))))
                                    .isEqualTo("done");
                                answered.incrementAndGet();
                                busy.countDown();
                              }
                            } catch (IOException e) {
                              return e;
                            }
                          }))
              .toList();
      busy.await();
      app.process.destroy();
      for (Future<IOException> end : ends) {
        assertThat(end.get()).isInstanceOf(ConnectException.class);
      }
      app.process.waitFor();
      assertThat(app.output().lines().skip(1))
          .containsExactly("closed after " + answered + " started, " + answered + " finished");
    } finally {
      visitors.shutdownNow();
    }
  }
}
