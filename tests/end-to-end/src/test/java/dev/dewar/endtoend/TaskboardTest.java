package dev.dewar.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.SelectOption;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.database.Database;
import dev.dewar.toolkit.security.Secrets;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(400)
class TaskboardTest {
  private static final String JAR =
      Path.of("../../samples/taskboard/target/taskboard.jar").toAbsolutePath().toString();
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
  void inABrowserFromRegistrationToAFinishedTaskUnderAPrefix() throws Exception {
    String site =
        start("run", "--prefix", "/board", "--port", "" + AppProcess.freePort()).url + "/board";
    Visitor visitor = keep(new Visitor(site));
    Page page = visitor.page;
    page.navigate(site);
    page.click("text=Register");
    visitor.submit("#name", "Zoë 日本", "#email", "zoe@example.com", "#password", PASSWORD);
    page.navigate(linkInMail());
    visitor.submit("#email", "zoe@example.com", "#password", PASSWORD);
    visitor.submit("#name", "<Team>");
    page.click("text=New task");
    page.selectOption("#assigneeId", new SelectOption().setLabel("Zoë 日本"));
    visitor.submit("#title", "<script>", "#description", "Two\nlines", "#deadline", "2030-01-31");
    page.setInputFiles("#file", new FilePayload("plän.txt", "text/plain", new byte[] {1}));
    page.click("text=Upload");
    page.click("text=Mark as done");
    page.waitForLoadState();
    assertThat(page.innerText("main"))
        .contains("<script>", "Done", "For Zoë 日本, by 31 January 2030", "plän.txt");
    page.click("nav >> text=API");
    page.waitForSelector("text=Finishes a task");
    assertThat(visitor.failures).isEmpty();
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

    int post(String path, String form) throws IOException, InterruptedException {
      String token =
          get("/auth/login")
              .body()
              .replaceFirst("(?s).*name=\"csrf_token\" value=\"(\\w+)\".*", "$1");
      return client
          .send(
              HttpRequest.newBuilder(URI.create(site + path))
                  .header("Content-Type", "application/x-www-form-urlencoded")
                  .POST(
                      HttpRequest.BodyPublishers.ofString(
                          form + "&csrf_token=" + URLEncoder.encode(token, UTF_8)))
                  .build(),
              HttpResponse.BodyHandlers.discarding())
          .statusCode();
    }
  }

  @Test
  void killingAnInstanceAndTheWorkerLosesNoTaskNoMailAndNoLogin() throws Exception {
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
    Map.of(
            "profile",
            "production",
            "secret.key",
            Secrets.generate(),
            "base.url",
            "http://board.test",
            "redis.url",
            System.getenv("TEST_REDIS_URL"),
            "redis.timeout",
            "5s",
            "access.log",
            "false",
            "jobs.heartbeat",
            "1s",
            "database.auto.upgrade",
            "true",
            "database.url",
            System.getenv("TEST_POSTGRES_URL")
                + "?currentSchema="
                + query.apply("select cast(current_schema as text)").get(0))
        .forEach((key, value) -> settings.add("-Ddewar." + key + "=" + value));
    AppProcess first = start("run");
    AppProcess second = start("run");
    AppProcess worker = start("worker");
    String site =
        keep(new Nginx(
                folder,
                "upstream board { server 127.0.0.1:%d; server 127.0.0.1:%d; } server { listen 80; location / { proxy_pass http://board; proxy_set_header Host $http_host; } }"
                    .formatted(first.port, second.port)))
            .url;

    var user = new Session(site);
    for (String name : List.of("member", "owner")) {
      user.post(
          "/auth/register",
          "name="
              + name
              + "&email="
              + name
              + "@example.com&password="
              + URLEncoder.encode(PASSWORD, UTF_8));
      user.post(
          linkInMail().replace("http://board.test", ""),
          "email=" + name + "@example.com&password=" + URLEncoder.encode(PASSWORD, UTF_8));
    }
    user.post("/teams/", "name=Team");
    assertThat(user.post("/teams/1/members", "email=member@example.com&role=MEMBER"))
        .isEqualTo(302);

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
    assertThat(user.get("/teams/").body()).contains("Your teams", "Log out");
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
