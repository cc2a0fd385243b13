package dev.dewar.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One workload on one server, sent by wrk. */
final class Load {
  /** One burst. The times are in microseconds. */
  record Sample(double perSecond, double cpu, double p99) {}

  private static final int LONGEST_BURST = 16;
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Peer peer;
  final Workload workload;
  final List<Sample> samples = new ArrayList<>();
  private final Running server;
  private final Map<String, String> headers;
  private final Path body;
  private final Path paths;

  /** Checks the server's answer, so that no wrong one is ever timed. */
  Load(Peer peer, Workload workload, Running server, Path scratch)
      throws IOException, InterruptedException {
    this.peer = peer;
    this.workload = workload;
    this.server = server;
    headers = new HashMap<>(workload.headers());
    body =
        Files.write(
            scratch.resolve(workload + (workload == Workload.FORM ? "-" + peer : "") + ".body"),
            workload.body());
    paths = Files.write(scratch.resolve(workload + ".paths"), workload.paths());
    if (workload == Workload.SESSION) {
      String cookie =
          send("/login").headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", "");
      headers.put("Cookie", cookie.replaceFirst("=(\"?)", "=$1x"));
      if (send(workload.paths().get(0)).statusCode() != 401) {
        throw new IllegalStateException(this + " takes a forged cookie.");
      }
      headers.put("Cookie", cookie);
    }
    if (workload == Workload.FORM) {
      logIn();
    }
    for (String path : workload.paths().stream().limit(10).toList()) {
      HttpResponse<String> answer = send(path);
      if (!workload.isRight(answer)) {
        throw new IllegalStateException(
            this + " answers wrongly: " + answer.statusCode() + " " + answer.body());
      }
    }
  }

  /** Gets a login and a token, and sees that a post needs both, and a valid text. */
  private void logIn() throws IOException, InterruptedException {
    HttpResponse<String> form =
        CLIENT.send(
            HttpRequest.newBuilder(URI.create(server.url() + "/form")).build(),
            HttpResponse.BodyHandlers.ofString());
    String token = "csrf_token=" + URLEncoder.encode(form.body(), UTF_8);
    String text = "&text=A+comment+of+ordinary+length%2C+with+a+comma.";
    requireRefusal(token + text);
    headers.put(
        "Cookie", form.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", ""));
    requireRefusal("csrf_token=forged" + text);
    requireRefusal(token + "&text=+");
    Files.writeString(body, token + text);
  }

  private void requireRefusal(String form) throws IOException, InterruptedException {
    Files.writeString(body, form);
    if (send("/form").statusCode() / 100 != 4) {
      throw new IllegalStateException(this + " takes the bad form " + form);
    }
  }

  private HttpResponse<String> send(String path) throws IOException, InterruptedException {
    var request =
        HttpRequest.newBuilder(URI.create(server.url() + path)).timeout(Duration.ofMinutes(1));
    headers.forEach(request::header);
    return CLIENT.send(
        workload.method().equals("GET")
            ? request.build()
            : request.POST(HttpRequest.BodyPublishers.ofFile(body)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  Sample burst(int seconds, int connections) throws IOException, InterruptedException {
    Process sleepers =
        workload == Workload.BESIDE_SLOW
            ? new ProcessBuilder("wrk", "-t1", "-c16", "-d" + seconds, server.url() + "/sleep")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
            : null;
    Sample sample = measure(seconds, connections);
    if (sleepers != null && sleepers.waitFor() != 0) {
      throw new IllegalStateException(this + " had no slow requests beside it.");
    }
    server.settle();
    return sample;
  }

  /** Leaves the server no rest afterwards. */
  Sample measure(int seconds, int connections) throws IOException, InterruptedException {
    var command =
        new ArrayList<>(
            List.of(
                "wrk",
                "-t1",
                "-c" + connections,
                "-d" + seconds,
                "--timeout",
                "30",
                "-s",
                "tests/benchmarks/harness/load.lua"));
    headers.forEach((name, value) -> command.addAll(List.of("-H", name + ": " + value)));
    command.addAll(
        List.of(server.url(), "--", workload.method(), body.toString(), paths.toString()));
    var wrk = new ProcessBuilder(command).redirectErrorStream(true);
    if (workload.routes > 0) {
      wrk.environment().put("SEVERAL_PATHS", "yes");
    }
    Duration before = server.cpu();
    String output;
    try (var lines = wrk.start().inputReader()) {
      output = lines.lines().collect(Collectors.joining("\n"));
    }
    Duration cpu = server.cpu().minus(before);
    if (output.matches("(?s).*result 0 .* 0") && seconds < LONGEST_BURST) {
      // A cold server can take more than a short burst for its first answer.
      return measure(2 * seconds, connections);
    }
    Matcher result = Pattern.compile("result ([1-9]\\d*) (\\d+) (\\d+) (\\d+) 0$").matcher(output);
    if (!result.find()) {
      throw new IllegalStateException(this + " had errors, or no answer:\n" + output);
    }
    double micros = Double.parseDouble(result.group(2));
    // So few uploads fit into a burst that the unfinished one must count too.
    double requests =
        connections == 1
            ? micros / Double.parseDouble(result.group(3))
            : Double.parseDouble(result.group(1));
    return new Sample(
        requests / micros * 1e6,
        (double) cpu.toNanos() / 1000 / requests,
        Double.parseDouble(result.group(4)));
  }

  /** Warms two loads up, runs them in turns, and returns the rows of a table. */
  static String compare(Plan plan, Load base, Load other) throws IOException, InterruptedException {
    var loads = new ArrayList<>(List.of(base, other));
    for (Load load : loads) {
      load.burst(15, 8);
      load.burst(5, load.workload.connections());
    }
    for (int round = 0; round < 3 * plan.rounds(); round++) {
      for (Load load : loads) {
        load.samples.add(load.burst(plan.burst(), load.workload.connections()));
      }
      Collections.reverse(loads);
    }
    return row(
            "Requests per second", base.series(Sample::perSecond), other.series(Sample::perSecond))
        + row("Server CPU per request, µs", base.series(Sample::cpu), other.series(Sample::cpu));
  }

  private static String row(String title, Series base, Series other) {
    return String.format(
        Locale.ROOT,
        "| %s | %,.1f | %,.1f | %s |\n",
        title,
        base.median(),
        other.median(),
        other.over(base));
  }

  Series series(ToDoubleFunction<Sample> measure) {
    return new Series(samples.stream().map(measure::applyAsDouble).toList());
  }

  @Override
  public String toString() {
    return peer.title + " (" + workload.title + ")";
  }
}
