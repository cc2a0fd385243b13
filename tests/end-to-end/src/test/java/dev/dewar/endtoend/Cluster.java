package dev.dewar.endtoend;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Two instances of {@link Gallery} and its worker behind nginx, with servers of their own. */
@SuppressWarnings("try") // An interrupt ends the test anyway.
final class Cluster implements AutoCloseable {
  private static final String PROXY =
      """
      upstream both { server 127.0.0.1:%1$d; server 127.0.0.1:%2$d; }
      map $arg_on $instance { default both; first 127.0.0.1:%1$d; second 127.0.0.1:%2$d; }
      server { listen 80; location / {
        proxy_pass http://$instance; proxy_http_version 1.1; proxy_set_header Host $http_host;
        proxy_set_header X-Forwarded-For $remote_addr;
        proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection $http_connection;
      } }
      """;

  final Map<String, Service> services = new HashMap<>();
  final Map<String, Relay> relays = new HashMap<>();
  final Map<String, AppProcess> apps = new LinkedHashMap<>();
  final int workersMetricsPort = AppProcess.freePort();
  final String url;
  private final Deque<AutoCloseable> running = new ArrayDeque<>();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** Broadcasts go through the service of that name. */
  Cluster(Path folder, String way) throws Exception {
    try {
      add("redis", Service.redis(folder));
      add("postgres", Service.postgres(folder));
      add("s3", Service.s3(folder));
      try (var connection =
              DriverManager.getConnection(
                  "jdbc:postgresql://" + addressOf("postgres") + "/postgres?user=dewar");
          var statement = connection.createStatement()) {
        statement.execute(
            "create schema gallery; create table gallery.photos (id text primary key)");
      }
      for (String name : List.of("first", "second", "worker")) {
        apps.put(name, keep(AppProcess.java(folder, argumentsOf(name, way))));
      }
      url =
          keep(new Nginx(folder, PROXY.formatted(apps.get("first").port, apps.get("second").port)))
              .url;
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  <T extends AutoCloseable> T keep(T part) {
    running.push(part);
    return part;
  }

  private void add(String name, Service service) throws IOException {
    services.put(name, keep(service));
    relays.put(name, keep(new Relay(service.port)));
  }

  private String addressOf(String service) {
    return "127.0.0.1:" + relays.get(service).port();
  }

  private String[] argumentsOf(String name, String way) {
    Map<String, String> urls =
        Map.of(
            "redis",
            "redis://" + addressOf("redis"),
            "postgres",
            "postgres://dewar@" + addressOf("postgres") + "/postgres");
    var arguments = new ArrayList<>(List.of("-Xmx256m", "-XX:TieredStopAtLevel=1"));
    Stream.of(
            "name=" + name,
            "redis.url=" + urls.get("redis"),
            "database.url=" + urls.get("postgres"),
            "broadcasts.url=" + urls.get(way),
            "storage.url=s3://dewar:secret@files?endpoint=http://" + addressOf("s3"),
            "redis.timeout=1s",
            "database.timeout=2s",
            "storage.timeout=2s",
            "broadcasts.heartbeat=1s",
            "stop.timeout=500ms",
            "jobs.poll.interval=100ms",
            "jobs.heartbeat=1s")
        .forEach(setting -> arguments.add("-Ddewar." + setting));
    boolean isWorker = name.equals("worker");
    if (isWorker) {
      arguments.add("-Ddewar.metrics.port=" + workersMetricsPort);
    }
    arguments.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Gallery.class.getName(),
            isWorker ? "worker" : "run"));
    return arguments.toArray(String[]::new);
  }

  private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return client.send(
        request.timeout(Duration.ofSeconds(60)).build(), HttpResponse.BodyHandlers.ofString());
  }

  /** The parameter "on" chooses an instance. */
  HttpResponse<String> get(String path) throws Exception {
    return send(
        HttpRequest.newBuilder(URI.create(url).resolve(path))
            .header("Authorization", "Bearer token"));
  }

  HttpResponse<String> upload(String query, String content) throws Exception {
    String body =
        "--b\r\nContent-Disposition: form-data; name=\"photo\"; filename=\"a.txt\"\r\n\r\n"
            + content
            + "\r\n--b--\r\n";
    return send(
        HttpRequest.newBuilder(URI.create(url + "/photos" + query))
            .header("Content-Type", "multipart/form-data; boundary=b")
            .POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
    while (!condition.call()) {
      if (System.nanoTime() > deadline) {
        String log = apps.get("first").output();
        throw new AssertionError(
            "Gave up waiting until "
                + what
                + ":\n"
                + log.substring(Math.max(0, log.length() - 5000)));
      }
      Thread.sleep(100);
    }
  }

  @Override
  public void close() throws Exception {
    while (!running.isEmpty()) {
      running.pop().close();
    }
  }
}
