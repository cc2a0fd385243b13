package dev.dewar.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.dewar.Command;
import dev.dewar.toolkit.http.Json;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What instances share, and what the manual says of the time while a service is away. */
@Timeout(500)
@SuppressWarnings("try")
class ClusterTest {
  private static final List<String> INSTANCES = List.of("first", "second");

  @TempDir Path folder;

  @AutoClose("shutdownNow")
  private final ExecutorService threads = Executors.newCachedThreadPool();

  private final Map<String, String> acknowledged = new ConcurrentHashMap<>();
  private final Set<Integer> uploadStatuses = ConcurrentHashMap.newKeySet();
  private final List<Page> browsers = new ArrayList<>();
  private Cluster cluster;
  private volatile boolean isLoaded;

  @AfterEach
  void stop() throws Exception {
    isLoaded = false;
    if (cluster != null) {
      cluster.close();
    }
  }

  private void start(String way) throws Exception {
    cluster = new Cluster(folder, way);
    var chromium = cluster.keep(new Visitor(cluster.url)).page.context().browser();
    for (String instance : INSTANCES) {
      Page page = chromium.newPage();
      assertThat(page.navigate(cluster.url + "/?on=" + instance).headers())
          .containsEntry("x-instance", instance);
      cluster.await(
          "the browser listens",
          () ->
              page.textContent("#open").equals("open open ")
                  && cluster
                      .get("/metrics?on=" + instance)
                      .body()
                      .contains("broadcasts_listeners 2.0"));
      browsers.add(page);
    }
  }

  @Test
  void throughRedisWhileRedisAndS3ComeAndGo() throws Exception {
    start("redis");
    assertThat(passing(300, "")).isEqualTo(100);
    aFileAndItsNewsReachBothInstances();
    prometheusScrapes();

    for (boolean stops : List.of(true, false)) {
      during(
          "redis",
          stops,
          () -> {
            assertThat(passing(120, "&on=first")).as("an instance counts alone").isEqualTo(100);
            assertThat(cluster.upload("", "meanwhile").statusCode()).isEqualTo(200);
            assertThat(cluster.get("/count").statusCode()).isEqualTo(200);
          });
      assertThat(uploadStatuses).containsOnly(200);
      bothBrowsersHear("missed");
      aFileAndItsNewsReachBothInstances();
      assertThat(passing(300, "")).isEqualTo(100);
    }
    for (boolean stops : List.of(true, false)) {
      during(
          "s3",
          stops,
          () -> {
            assertThat(cluster.upload("", "meanwhile").statusCode()).isEqualTo(503);
            assertThat(cluster.get("/files/photos/a.txt").statusCode()).isEqualTo(503);
            assertThat(cluster.get("/count").statusCode()).isEqualTo(200);
          });
      assertThat(uploadStatuses).containsOnly(200, 503);
    }
    checkTheBooks();
    cluster.await("no file is left without a row", () -> list("/files").equals(list("/rows")));
  }

  @Test
  void throughPostgresWhileItComesAndGoes() throws Exception {
    start("postgres");
    aFileAndItsNewsReachBothInstances();
    for (boolean stops : List.of(true, false)) {
      during(
          "postgres",
          stops,
          () -> {
            assertThat(cluster.upload("", "meanwhile").statusCode()).isEqualTo(500);
            assertThat(passing(150, "")).isEqualTo(100);
            assertThat(cluster.get("/metrics").body()).contains("jobs_due NaN", "db_pool_max 10.0");
          });
      assertThat(uploadStatuses).containsOnly(200, 500);
      bothBrowsersHear("missed");
      aFileAndItsNewsReachBothInstances();
    }
    checkTheBooks();
  }

  /** Returns how many of these calls of one new client get through. */
  private int passing(int calls, String query) throws Exception {
    String path = "/limited?client=" + UUID.randomUUID() + query;
    ExecutorService callers = Executors.newFixedThreadPool(8);
    var statuses = new ArrayList<Integer>();
    var served = new HashSet<String>();
    for (var call :
        callers.invokeAll(
            Collections.<Callable<HttpResponse<String>>>nCopies(calls, () -> cluster.get(path)))) {
      statuses.add(call.get().statusCode());
      served.add(call.get().headers().firstValue("X-Instance").orElseThrow());
    }
    callers.shutdown();
    assertThat(statuses).containsOnly(200, 429);
    assertThat(served).hasSize(query.isEmpty() ? 2 : 1);
    return Collections.frequency(statuses, 200);
  }

  private void aFileAndItsNewsReachBothInstances() throws Exception {
    int before = Integer.parseInt(cluster.get("/count?on=second").body());
    HttpResponse<String> saved = cluster.upload("?on=first", "Grüße");
    assertThat(cluster.get("/files/" + saved.body() + "?on=second").body()).isEqualTo("Grüße");
    assertThat(cluster.get("/count?on=second").body()).isEqualTo("" + (before + 1));
    bothBrowsersHear(saved.body());
    assertThat(cluster.apps.get("worker").output().lines())
        .filteredOn(line -> line.contains("Announcing " + saved.body()))
        .singleElement()
        .asString()
        .contains("\"request_id\":\"" + saved.headers().firstValue("X-Request-Id").orElseThrow());
  }

  private void bothBrowsersHear(String text) throws Exception {
    for (Page page : browsers) {
      for (String place : List.of("#events", "#socket")) {
        cluster.await(place + " has " + text, () -> page.textContent(place).contains(text));
        page.evaluate("place => document.querySelector(place).textContent = ''", place);
      }
      assertThat(page.textContent("#open"))
          .as("its connections stayed open")
          .isEqualTo("open open ");
    }
  }

  private void prometheusScrapes() throws Exception {
    String targets =
        Stream.of(
                cluster.apps.get("first").port,
                cluster.apps.get("second").port,
                cluster.workersMetricsPort)
            .map(port -> "'127.0.0.1:" + port + "'")
            .toList()
            .toString();
    String configuration =
        "scrape_configs: [{job_name: site, scrape_interval: 3s, authorization: {credentials: token}, static_configs: [{targets: %s}]}]"
            .formatted(targets);
    try (var prometheus = Service.prometheus(folder, configuration)) {
      Map<String, String> answers =
          Map.of(
              "sum(up)", "3",
              "sum(http_server_requests_seconds_count{rule='/limited',status='429'})", "200",
              "sum(jobs_runs_seconds_bucket{name='announce',le='+Inf'})", "1");
      for (var answer : answers.entrySet()) {
        String query =
            "http://127.0.0.1:"
                + prometheus.port
                + "/api/v1/query?query="
                + URLEncoder.encode(answer.getKey(), UTF_8);
        cluster.await(
            answer.toString(),
            () -> cluster.get(query).body().contains(",\"" + answer.getValue() + "\"]"));
      }
    }
    for (String address :
        List.of(
            "/metrics?on=first", "http://127.0.0.1:" + cluster.workersMetricsPort + "/metrics")) {
      Files.writeString(folder.resolve("scrape"), cluster.get(address).body());
      assertThat(Shell.run(folder, 0, "promtool check metrics < scrape")).isEmpty();
    }
  }

  /**
   * Stops or freezes a service while visitors upload, runs the checks, and waits for the recovery.
   */
  private void during(String service, boolean stops, Command checks) throws Exception {
    uploadStatuses.clear();
    isLoaded = true;
    List<Future<Void>> visitors =
        Stream.generate(() -> threads.submit(this::keepUploading)).limit(4).toList();
    awaitUploads();
    if (stops) {
      cluster.services.get(service).stop();
    } else {
      cluster.relays.get(service).freeze();
    }
    checks.run();
    // Longer than three heartbeats.
    Thread.sleep(3500);
    if (stops) {
      cluster.services.get(service).start();
    }
    cluster.relays.get(service).restore();
    awaitUploads();
    isLoaded = false;
    for (Future<Void> visitor : visitors) {
      visitor.get();
    }
    for (String instance : INSTANCES) {
      cluster.await(
          "all is as before",
          () ->
              cluster
                  .get("/metrics?on=" + instance)
                  .body()
                  .lines()
                  .toList()
                  .containsAll(List.of("broadcasts_connected 1.0", "jobs_due 0.0")));
      cluster.await(
          "the count is right",
          () -> cluster.get("/count?on=" + instance).body().equals("" + list("/rows").size()));
    }
    // After a failure, a service is left alone for a second.
    Thread.sleep(1100);
  }

  private void awaitUploads() throws Exception {
    int before = acknowledged.size();
    cluster.await("uploads succeed", () -> acknowledged.size() > before + 12);
  }

  private Void keepUploading() throws Exception {
    while (isLoaded) {
      String content = UUID.randomUUID().toString();
      HttpResponse<String> answer = cluster.upload("", content);
      uploadStatuses.add(answer.statusCode());
      if (answer.statusCode() == 200) {
        acknowledged.put(answer.body(), content);
      }
      cluster.get("/count");
      Thread.sleep(100);
    }
    return null;
  }

  private Set<String> list(String path) throws Exception {
    return Set.of(Json.standard().mapper().readValue(cluster.get(path).body(), String[].class));
  }

  private void checkTheBooks() throws Exception {
    Set<String> rows = list("/rows");
    Set<String> files = list("/files");
    assertThat(rows).containsAll(acknowledged.keySet()).isSubsetOf(files);
    for (var upload : acknowledged.entrySet()) {
      assertThat(cluster.get("/files/" + upload.getKey()).body()).isEqualTo(upload.getValue());
    }
    System.out.printf(
        "%d uploads acknowledged, %d rows, %d files%n",
        acknowledged.size(), rows.size(), files.size());
  }
}
