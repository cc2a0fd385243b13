package dev.dewar.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Chromium, through nginx with the manual's own configuration. */
@Timeout(180)
class BehindNginxTest {
  @TempDir Path folder;

  @AutoClose
  private final Playwright playwright =
      Playwright.create(
          new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));

  private final List<String> failures = new ArrayList<>();
  private Process nginx;
  private String site;

  private static Path program(String name) {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
        .map(bin -> Path.of(bin, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " is not installed."));
  }

  private static String fromManual(String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(Path.of("../docs/deploying.md")))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  private Page browse(AppProcess app) throws Exception {
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String temporary =
        Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
            .map(kind -> kind + "_temp_path " + kind + ";")
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("nginx.conf"),
        "daemon off; master_process off; pid nginx.pid; events {} http { access_log off; "
            + temporary
            + fromManual("(?s)```nginx\n(.*?)```")
                .replace("listen 80", "listen 127.0.0.1:" + port)
                .replace(":5000", ":" + app.port)
            + "}");
    nginx =
        new ProcessBuilder(
                program("nginx").toString(),
                "-p",
                folder.toString(),
                "-c",
                "nginx.conf",
                "-e",
                "nginx.log")
            .start();
    while (!Files.exists(folder.resolve("nginx.pid"))) {
      assertThat(nginx.isAlive()).as("nginx runs").isTrue();
      Thread.sleep(20);
    }
    site = "http://127.0.0.1:" + port + "/abc/123";
    Page page =
        playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions().setExecutablePath(program("chromium")))
            .newPage();
    page.onRequestFailed(request -> failures.add(request.url()));
    page.onResponse(
        response -> {
          if (response.status() >= 400 || !response.url().startsWith(site)) {
            failures.add(response.status() + " " + response.url());
          }
        });
    return page;
  }

  @AfterEach
  void stopNginx() throws InterruptedException {
    if (nginx != null) {
      nginx.destroy();
      nginx.waitFor();
    }
  }

  private static String trust() throws IOException {
    return fromManual("DEWAR_(TRUSTED_PROXY_HEADERS=\\S+)");
  }

  private static void submit(Page page, String... fields) {
    for (int i = 0; i < fields.length; i += 2) {
      page.fill(fields[i], fields[i + 1]);
    }
    page.click("main button");
    page.waitForLoadState();
  }

  @Test
  void everyPageOfTheBlogsJarWorksUnderThePrefix() throws Exception {
    try (var app =
        AppProcess.java(
            folder,
            "-Ddewar." + trust(),
            "-jar",
            Path.of("../samples/blog/target/blog.jar").toAbsolutePath().toString())) {
      Page page = browse(app);
      page.navigate(site);
      page.click("nav >> text=Register");
      submit(page, "#username", "Zoë", "#password", "long enough");
      submit(page, "#username", "Zoë", "#password", "long enough");
      page.click("text=New post");
      submit(page, "#title", "<script>", "#body", "draft");
      page.click("text=Edit");
      submit(page, "#body", "Zoë 日本");
      assertThat(page.innerText("article")).contains("<script>", "Zoë 日本");
      assertThat(page.url()).isEqualTo(site + "/");
      assertThat(page.evaluate("getComputedStyle(document.querySelector('nav')).display"))
          .isEqualTo("flex");
      assertThat(page.context().cookies())
          .extracting(cookie -> cookie.path)
          .containsExactly("/abc/123");
      page.click("text=Log out");
      assertThat(page.innerText(".flash")).contains("logged out");
      assertThat(failures).isEmpty();
    }
  }

  @Test
  void encodedPathsEventsAndWebSocketsPassThrough() throws Exception {
    try (var app = AppProcess.workload(folder, trust())) {
      Page page = browse(app);
      page.navigate(site + "/");
      assertThat(page.evaluate("fetch('say/a%2Fb?c=1').then(response => response.text())"))
          .isEqualTo("a/bc=1");
      assertThat(
              page.evaluate(
                  "new Promise(done => new EventSource('events').onmessage = event =>"
                      + " done(event.data))"))
          .isEqualTo("news");
      assertThat(
              page.evaluate(
                  """
                  new Promise((done, fail) => {
                    const socket = new WebSocket(document.querySelector('a').href);
                    socket.onopen = () => socket.send('Zoë 日本');
                    socket.onmessage = event => done(event.data);
                    socket.onerror = fail;
                  })\
                  """))
          .isEqualTo("Zoë 日本");
      assertThat(failures).isEmpty();
    }
  }
}
