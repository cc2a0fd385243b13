package dev.dewar.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Chromium, through nginx with the manual's own configuration. */
@Timeout(180)
class BehindNginxTest {
  @TempDir Path folder;

  @AutoClose private Nginx nginx;
  @AutoClose private Visitor visitor;
  private String site;

  private static String fromManual(String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(Path.of("../../docs/deploying.md")))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  private Page browse(AppProcess app) throws Exception {
    nginx =
        new Nginx(folder, fromManual("(?s)```nginx\n(.*?)```").replace(":5000", ":" + app.port));
    site = nginx.url + "/abc/123";
    visitor = new Visitor(site);
    return visitor.page;
  }

  private static String trust() throws IOException {
    return fromManual("DEWAR_(TRUSTED_PROXY_HEADERS=\\S+)");
  }

  @Test
  void everyPageOfTheBlogsJarWorksUnderThePrefix() throws Exception {
    try (var app =
        AppProcess.java(
            folder,
            "-Ddewar." + trust(),
            "-jar",
            Path.of("../../samples/blog/target/blog.jar").toAbsolutePath().toString())) {
      Page page = browse(app);
      page.navigate(site);
      page.click("nav >> text=Register");
      visitor.submit("#username", "Zoë", "#password", "long enough");
      visitor.submit("#username", "Zoë", "#password", "long enough");
      page.click("text=New post");
      visitor.submit("#title", "<script>", "#body", "draft");
      page.click("text=Edit");
      visitor.submit("#body", "Zoë 日本");
      assertThat(page.innerText("article")).contains("<script>", "Zoë 日本");
      assertThat(page.url()).isEqualTo(site + "/");
      assertThat(page.evaluate("getComputedStyle(document.querySelector('nav')).display"))
          .isEqualTo("flex");
      assertThat(page.context().cookies())
          .extracting(cookie -> cookie.path)
          .containsExactly("/abc/123");
      page.click("text=Log out");
      assertThat(page.innerText(".flash")).contains("logged out");
      assertThat(visitor.failures).isEmpty();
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
      assertThat(visitor.failures).isEmpty();
    }
  }
}
