package dev.dewar.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.database.Database;
import dev.dewar.fakestripe.FakeStripe;
import dev.dewar.toolkit.security.Secrets;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(400)
class TaskboardTest {
  private static final Path SAMPLE = Path.of("../../samples/taskboard").toAbsolutePath();
  static final String JAR = SAMPLE.resolve("target/taskboard.jar").toString();
  private static final String PASSWORD = "long enough";

  @TempDir Path folder;
  private final Deque<AutoCloseable> running = new ArrayDeque<>();
  private final List<String> settings =
      new ArrayList<>(
          List.of(
              "-XX:TieredStopAtLevel=1",
              "-Ddewar.mail.server=127.0.0.1",
              "-Ddewar.mail.tls=off",
              "-Ddewar.mail.default.sender=board@example.com"));
  private GreenMail smtp;

  @BeforeEach
  void startMailServer() {
    smtp = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());
    smtp.start();
    running.push(smtp::stop);
    settings.add("-Ddewar.mail.port=" + smtp.getSmtp().getPort());
  }

  @AfterEach
  void stopAll() throws Exception {
    for (AutoCloseable each : running) {
      each.close();
    }
  }

  private <T extends AutoCloseable> T keep(T resource) {
    running.push(resource);
    return resource;
  }

  private AppProcess start(String... command) throws Exception {
    return keep(
        AppProcess.java(
            folder,
            Stream.of(settings, List.of("-jar", JAR), List.of(command))
                .flatMap(List::stream)
                .toArray(String[]::new)));
  }

  private String linkInMail() throws Exception {
    assertThat(smtp.waitForIncomingEmail(60_000, 1)).isTrue();
    String text = smtp.getReceivedMessages()[0].getContent().toString();
    smtp.purgeEmailFromAllMailboxes();
    return text.lines().filter(line -> line.startsWith("http")).findFirst().orElseThrow();
  }

  @Test
  void checkFindsOnlyWhatTheDemoStandsInFor() throws Exception {
    assertThat(Shell.run(folder, 1, "java -jar " + JAR + " check"))
        .contains("no payment reaches Stripe", "MAIL_SERVER is not set", "2 problems");
  }

  /**
   * Takes the settings of the Compose file, with values of this machine for its hosts and
   * variables.
   */
  private void setAsInCompose(Map<String, String> here) throws IOException {
    var all = new HashMap<String, String>();
    Pattern.compile("DEWAR_(\\w+): \"?([^\"\\n]*)")
        .matcher(Files.readString(SAMPLE.resolve("compose.yaml")))
        .results()
        .forEach(line -> all.put(line.group(1), line.group(2)));
    all.keySet().removeAll(List.of("MAIL_SERVER", "MAIL_PORT"));
    all.putAll(here);
    assertThat(all.values()).noneMatch(value -> value.contains("${"));
    all.forEach(
        (key, value) ->
            settings.add(
                "-Ddewar." + key.toLowerCase(Locale.ROOT).replace('_', '.') + "=" + value));
  }

  /** A browser's part, with no browser. */
  private record Session(String site, HttpClient client) {
    Session(String site) {
      this(
          site,
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .cookieHandler(new CookieManager())
              .build());
    }

    HttpResponse<String> get(String path) throws IOException, InterruptedException {
      return client.send(
          HttpRequest.newBuilder(URI.create(site + path)).build(),
          HttpResponse.BodyHandlers.ofString());
    }

    void deliver(FakeStripe.Webhook webhook) {
      var request =
          HttpRequest.newBuilder(URI.create(site + "/billing/webhook"))
              .header("Stripe-Signature", webhook.signature())
              .POST(HttpRequest.BodyPublishers.ofString(webhook.body()))
              .build();
      assertThat(client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join().body())
          .isEqualTo("Received");
    }

    HttpResponse<Void> post(String path, String form) throws IOException, InterruptedException {
      String token =
          get("/help/").body().replaceFirst("(?s).*name=\"csrf_token\" value=\"(\\w+)\".*", "$1");
      return client.send(
          HttpRequest.newBuilder(URI.create(site + path))
              .header("Content-Type", "application/x-www-form-urlencoded")
              .POST(
                  HttpRequest.BodyPublishers.ofString(
                      form + "&csrf_token=" + URLEncoder.encode(token, UTF_8)))
              .build(),
          HttpResponse.BodyHandlers.discarding());
    }
  }

  @Test
  void inTheComposeLayoutKillingAnInstanceAndTheWorkerLosesNoTaskNoMailAndNoLogin()
      throws Exception {
    // This app owns a schema that lasts as long as the test.
    Dewar owner = keep(new Dewar(TaskboardTest.class));
    owner
        .config()
        .put("DATABASE_URL", System.getenv("TEST_POSTGRES_URL"))
        .put("DATABASE_TEMPORARY", true);
    Database db = owner.install(new Database());
    Function<String, List<String>> query =
        sql -> {
          Context context = owner.appContext();
          try (context) {
            return db.session().createNativeQuery(sql, String.class).list();
          }
        };
    FakeStripe stripe = keep(new FakeStripe().price("prod_team", "Pro", 600, "eur", "month"));
    var here = new HashMap<>(stripe.settings());
    here.putAll(
        Map.of(
            "PROFILE",
            "production",
            "SECRET_KEY",
            Secrets.generate(),
            "METRICS_TOKEN",
            Secrets.generate(),
            "STRIPE_PRODUCT",
            "prod_team",
            "STORAGE_URL",
            folder.resolve("files").toString(),
            "ACCESS_LOG",
            "false",
            "JOBS_HEARTBEAT",
            "1s",
            "REDIS_TIMEOUT",
            "5s"));
    here.put("REDIS_URL", "redis://127.0.0.1:" + keep(Service.redis(folder)).port);
    here.put(
        "DATABASE_URL",
        System.getenv("TEST_POSTGRES_URL")
            + "?currentSchema="
            + query.apply("select cast(current_schema as text)").get(0));
    setAsInCompose(here);
    var upgrade = new ArrayList<>(List.of("java"));
    upgrade.addAll(settings);
    upgrade.addAll(List.of("-jar", JAR, "db", "upgrade"));
    Shell.run(folder, 0, upgrade.stream().collect(Collectors.joining("' '", "'", "'")));
    AppProcess first = start("run");
    AppProcess second = start("run");
    AppProcess worker = start("worker");
    String configuration =
        Files.readString(SAMPLE.resolve("nginx.conf"))
            .replace("web1:5000", "127.0.0.1:" + first.port)
            .replace("web2:5000", "127.0.0.1:" + second.port);
    String site = keep(new Nginx(folder, configuration)).url;

    var user = new Session(site);
    stripe.webhooksTo(user::deliver);
    for (String name : List.of("member", "owner")) {
      user.post("/account/logout", "");
      user.post("/account/register", "email=" + name + "@example.com");
      user.post(
          URI.create(linkInMail()).getRawPath(),
          "name=%s&password=%s&passwordAgain=%2$s"
              .formatted(name, URLEncoder.encode(PASSWORD, UTF_8)));
    }
    user.post("/teams/", "name=Team");
    stripe.pay(
        user.post("/teams/1/billing/checkout", "price=price_prod_team_600_eur_month")
            .headers()
            .firstValue("Location")
            .orElseThrow());
    assertThat(user.post("/teams/1/members", "email=member@example.com&role=MEMBER").statusCode())
        .isEqualTo(302);
    while (!user.get("/teams/1/billing/").body().contains("2 seats")) {
      Thread.sleep(200);
    }
    assertThat(user.get("/metrics").statusCode()).isEqualTo(404);
    assertThat(user.get("/demo/mail").statusCode()).isEqualTo(404);

    Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    var progress = new Semaphore(0);
    var next = new AtomicInteger();
    ExecutorService threads = Executors.newCachedThreadPool();
    running.push(threads::shutdownNow);
    List<Future<Object>> load =
        Stream.generate(
                () ->
                    threads.submit(
                        () -> {
                          for (int n = next.incrementAndGet();
                              n <= 300;
                              n = next.incrementAndGet()) {
                            if (user.post("/teams/1/tasks/new", "assigneeId=1&title=task-" + n)
                                    .statusCode()
                                == 302) {
                              acknowledged.add("task-" + n);
                              progress.release();
                            }
                          }
                          return (Object) "done";
                        }))
            .limit(6)
            .toList();
    progress.acquire(100);
    while (query.apply("select task_instance from scheduled_tasks where picked").isEmpty()) {
      Thread.sleep(1);
    }
    worker.process.destroyForcibly();
    first.process.destroyForcibly();
    for (Future<Object> each : load) {
      each.get();
    }
    start("worker");
    while (!query
        .apply("select task_instance from scheduled_tasks where task_name = 'assigned'")
        .isEmpty()) {
      Thread.sleep(200);
    }

    assertThat(acknowledged)
        .as("only the requests in flight on the killed instance may fail")
        .hasSizeGreaterThanOrEqualTo(300 - 6);
    List<String> stored = query.apply("select title from task");
    assertThat(stored).containsAll(acknowledged).doesNotHaveDuplicates();
    var subjects = new HashSet<String>();
    for (MimeMessage message : smtp.getReceivedMessages()) {
      subjects.add(message.getSubject().replace("For you: ", ""));
    }
    assertThat(subjects).containsAll(stored);
    assertThat(query.apply("select id from failed_jobs")).isEmpty();
    assertThat(user.get("/teams/").body()).contains("Your teams", "Your account");
  }

  @Test
  void aTypeScriptClientFromTheDocumentCompilesStrictlyAndWorks() throws Exception {
    String jar = Path.of(System.getProperty("java.home"), "bin", "java") + " -jar " + JAR;
    String password =
        Shell.run(folder, 0, jar + " seed").replaceFirst("(?s).*password: (\\w+).*", "$1");
    Shell.run(folder, 0, jar + " openapi write");
    Shell.run(
        folder,
        0,
        "cp "
            + Path.of("src/test/resources/typescript").toAbsolutePath()
            + "/* ."
            + " && npm install --silent --ignore-scripts --no-audit --no-fund"
            + " && npx --no-install openapi-typescript openapi.json -o api.d.ts"
            + " && npx --no-install tsc --strict --target es2022 --module nodenext client.ts");
    String site =
        start("run", "--prefix", "/board", "--port", "" + AppProcess.freePort()).url + "/board";

    assertThat(
            Shell.run(
                folder,
                0,
                "node -e \"import('./client.js').then(c => c.run('%s', 'admin@example.com', '%s'))\""
                    .formatted(site, password)))
        .isEqualTo("OWNER ZOË by never: true 1 title 404\n");
  }
}
