package dev.dewar.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jsoup.Jsoup;

/** A running admin, and the one client that is logged in to it. */
final class AdminSite implements AutoCloseable {
  /** The server gave no answer, or failed. Its message fits a cell of the report. */
  static final class NoAnswer extends Exception {
    private static final long serialVersionUID = 1;

    NoAnswer(String message) {
      super(message);
    }
  }

  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final String BOUNDARY = "end-of-a-part-of-the-form";

  final AdminPeer peer;
  final ArticleTables tables;
  private final Path log;
  private final Map<String, String> cookies = new LinkedHashMap<>();
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private Running server;
  private int starts;

  AdminSite(AdminPeer peer, ArticleTables tables, Path scratch)
      throws IOException, InterruptedException {
    this.peer = peer;
    this.tables = tables;
    log = scratch.resolve("admin-" + peer.name().toLowerCase(Locale.ROOT) + "-" + tables.rows());
    server = start();
    logIn();
  }

  /** Ends the server, with whatever it is still working on, and starts another. */
  void restart() throws IOException, InterruptedException {
    server.close();
    server = start();
    logIn();
  }

  private Running start() throws IOException, InterruptedException {
    starts++;
    return new Running(port -> peer.command(port, tables), Path.of(log + "-" + starts + ".log"));
  }

  private void logIn() throws InterruptedException {
    cookies.clear();
    String path = peer == AdminPeer.DEWAR ? "/login" : "/admin/login/";
    try {
      require(send(get("/admin/"), PATIENCE).statusCode() == 302, "let a stranger in");
      Map<String, String> form = formAt(path);
      form.putAll(Map.of("username", "ada", "password", AdminPeer.PASSWORD));
      require(send(post(path, form), PATIENCE).statusCode() / 100 == 3, "refused the login");
    } catch (NoAnswer failure) {
      throw new IllegalStateException("The login failed. See " + log + "-*.log.", failure);
    }
  }

  /** A wrong answer ends the run, since its time would mean nothing. */
  void require(boolean isRight, String fault) {
    if (!isRight) {
      throw new IllegalStateException(peer.title + " " + fault + ". See " + log + "-*.log.");
    }
  }

  Map<String, String> formAt(String path) throws NoAnswer, InterruptedException {
    return formIn(send(get(path), PATIENCE).body());
  }

  /** Returns what a page's form carries, and the value of a button that confirms it. */
  static Map<String, String> formIn(String page) {
    var fields = new LinkedHashMap<String, String>();
    Jsoup.parse(page)
        .select("form[method=post]")
        .select("input[type=hidden], button[name=confirm], option[selected]")
        .forEach(
            field -> fields.put(requireNonNull(field.closest("[name]")).attr("name"), field.val()));
    return fields;
  }

  HttpRequest.Builder get(String path) {
    var request = HttpRequest.newBuilder(URI.create(server.url() + path));
    var pairs = cookies.values();
    if (!pairs.isEmpty()) {
      request.header("Cookie", String.join("; ", pairs));
    }
    return request.header("Accept", "text/html, */*");
  }

  /** The field "file" is sent as an upload. */
  HttpRequest.Builder post(String path, Map<String, String> form) {
    var body = new StringBuilder();
    form.forEach(
        (name, value) ->
            body.append("--" + BOUNDARY + "\r\n")
                .append("Content-Disposition: form-data; name=\"" + name + "\"")
                .append(name.equals("file") ? "; filename=\"articles.csv\"" : "")
                .append("\r\n\r\n" + value + "\r\n"));
    return get(path)
        .header("Content-Type", "multipart/form-data; boundary=" + BOUNDARY)
        .POST(BodyPublishers.ofString(body + "--" + BOUNDARY + "--\r\n"));
  }

  HttpResponse<String> send(HttpRequest.Builder request, Duration limit)
      throws NoAnswer, InterruptedException {
    return send(request, BodyHandlers.ofString(), limit);
  }

  /** The limit is for the whole answer; a request's own timeout ends with the headers. */
  <T> HttpResponse<T> send(HttpRequest.Builder request, BodyHandler<T> body, Duration limit)
      throws NoAnswer, InterruptedException {
    HttpResponse<T> response;
    try {
      response =
          client.sendAsync(request.build(), body).get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException tooSlow) {
      throw new NoAnswer("not done in " + limit.toSeconds() + " s");
    } catch (ExecutionException lost) {
      throw new NoAnswer("failed: the connection broke");
    }
    if (response.statusCode() >= 500) {
      throw new NoAnswer("failed: status " + response.statusCode());
    }
    for (String cookie : response.headers().allValues("Set-Cookie")) {
      cookies.put(cookie.split("=", 2)[0], cookie.split(";", 2)[0]);
    }
    return response;
  }

  long peakResidentBytes() throws IOException {
    return server.peakResidentBytes();
  }

  void settle() throws InterruptedException {
    server.settle();
  }

  @Override
  public void close() {
    server.close();
  }
}
