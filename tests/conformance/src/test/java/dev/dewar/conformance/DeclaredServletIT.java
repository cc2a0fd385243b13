package dev.dewar.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.CookieManager;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A WAR whose web.xml puts two apps beside a filter and another servlet, on each container. */
@Timeout(120)
class DeclaredServletIT {
  @TempDir static Path war;
  private final CookieManager cookies = new CookieManager();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).cookieHandler(cookies).build();
  private String site;

  @BeforeAll
  static void assemble() throws IOException {
    copy(Path.of("target/containers/jetty"), "WEB-INF/lib");
    copy(
        Path.of("target/test-classes/dev/dewar/conformance/declared"),
        "WEB-INF/classes/dev/dewar/conformance/declared");
    Files.copy(Path.of("target/test-classes/declared-web.xml"), war.resolve("WEB-INF/web.xml"));
  }

  private static void copy(Path from, String to) throws IOException {
    try (var files =
        Files.newDirectoryStream(
            from, file -> !file.getFileName().toString().matches(".*(jetty|jakarta).*"))) {
      for (Path file : files) {
        Files.copy(file, Files.createDirectories(war.resolve(to)).resolve(file.getFileName()));
      }
    }
  }

  private HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(URI.create(site + path));
  }

  private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"tomcat", "tomcat11", "jetty-war"})
  void everythingWorksUnderTheContextPathAndTheMapping(String container) throws Exception {
    try (var server = new ServerProcess(container, war, "/war")) {
      site = "http://127.0.0.1:" + server.port;
      assertThat(send(to("/war/other")).body()).isEqualTo("neighbour");
      assertThat(send(to("/war/api/dir/")).body()).isEqualTo("first /war/api/dir/ [] null");
      assertThat(send(to("/war/api/dir")).headers().firstValue("Location"))
          .hasValue(site + "/war/api/dir/");
      assertThat(
              send(to("/war/dir/?f=query")
                      .header("Content-Type", "application/x-www-form-urlencoded")
                      .POST(HttpRequest.BodyPublishers.ofString("f=%C3%A9&f=2")))
                  .body())
          .isEqualTo("second /war/dir/ [é, 2] query");
      assertThat(cookies.getCookieStore().getCookies())
          .extracting(HttpCookie::getPath)
          .containsExactlyInAnyOrder("/war/api", "/war");

      assertThat(echoOf("/war/api/chat/tea")).isEqualTo("first@tea first hi?");
      try (var events =
          client.send(to("/war/api/events").build(), HttpResponse.BodyHandlers.ofLines()).body()) {
        assertThat(events.filter(line -> line.startsWith("data")).findFirst())
            .hasValue("data: hello");
      }
      while (!Files.readString(server.log).contains("stream freed")) {
        Thread.sleep(20);
      }
      assertThat(server.log).content().doesNotContain("Exception");

      assertThatThrownBy(() -> send(to("/war/api/cut"))).isInstanceOf(IOException.class);
    }
  }

  private String echoOf(String path) {
    var echo = new CompletableFuture<String>();
    WebSocket socket =
        client
            .newWebSocketBuilder()
            .header("Origin", site)
            .buildAsync(
                URI.create(site.replace("http", "ws") + path),
                new WebSocket.Listener() {
                  @Override
                  public CompletionStage<?> onText(
                      WebSocket from, CharSequence text, boolean last) {
                    echo.complete(text.toString());
                    return null;
                  }
                })
            .join();
    socket.sendText("hi", true).join();
    return echo.whenComplete((text, error) -> socket.abort()).join();
  }
}
