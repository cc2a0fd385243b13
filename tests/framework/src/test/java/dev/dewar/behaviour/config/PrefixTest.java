package dev.dewar.behaviour.config;

import static dev.dewar.Web.session;
import static dev.dewar.Web.urlFor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.behaviour.AppTest;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.middleware.PrefixDispatcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrefixTest extends AppTest {
  @BeforeEach
  void routes() {
    app.config().put("SECRET_KEY", "secret");
    app.get(
            "/dir/",
            request -> {
              session().put("a", 1);
              return urlFor("dir") + " " + urlFor("static", Map.of("filename", "a.txt"));
            })
        .endpoint("dir");
  }

  @ParameterizedTest(name = "mount {0}, root {1}, header {2}: {3}")
  @CsvSource(
      textBlock =
          """
          # mounted at, APPLICATION_ROOT, X-Forwarded-Prefix, the server is asked for, the client sees
          '',        /shop,     '',         /shop,         /shop
          '',        a/b c/,    '',         /a/b%20c,      /a/b%20c
          /shop,     '',        '',         /shop,         /shop
          /shop,     /shop,     '',         /shop,         /shop
          /shop/api, /shop,     '',         /shop/api,     /shop/api
          /shop/api, /api,      '',         /shop/api,     /shop/api
          /abc,      /abc/123,  '',         /abc/123,      /abc/123
          /workshop, /shop,     '',         /workshop/shop, /workshop/shop
          '',        '',        /edge/,     '',            /edge
          /shop,     '',        /edge,      /shop,         /edge/shop
          /shop,     '',        /shop,      /shop,         /shop
          /shop,     '',        /edge/shop, /shop,         /edge/shop
          '',        /shop,     /edge,      /shop,         /edge/shop
          '',        /shop,     /shop,      '',            /shop
          '',        /shop,     /shop,      /shop,         /shop
          '',        /abc/123,  /abc,       /123,          /abc/123
          /war,      /shop,     /edge,      /war/shop,     /edge/war/shop
          """)
  void routesLinksRedirectsFilesAndTheCookieAgree(
      String mount, String root, String header, String asked, String seen, @TempDir Path files)
      throws IOException {
    Files.writeString(files.resolve("a.txt"), "file");
    app.staticFolder(Folder.of(files));
    app.config().put("APPLICATION_ROOT", root).put("TRUSTED_PROXY_HEADERS", "prefix");
    var browser = new TestClient(new PrefixDispatcher(Map.of(mount, app)));
    Function<String, TestResponse> get =
        path -> browser.get(asked + path, request -> request.header("X-Forwarded-Prefix", header));
    assertThat(get.apply("/dir/").text()).isEqualTo(seen + "/dir/ " + seen + "/static/a.txt");
    assertThat(get.apply("/dir/").header("Set-Cookie").split("; ", -1)).contains("Path=" + seen);
    assertThat(get.apply("/dir?q=1").header("Location"))
        .isEqualTo("http://localhost" + seen + "/dir/?q=1");
    assertThat(get.apply("/static/a.txt").text()).isEqualTo("file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/dir/", "/shopping/dir/", "/shop/shop/dir/", "/"})
  void outsideThePrefixIsA404WhateverAClientClaims(String path) {
    app.config().put("APPLICATION_ROOT", "/shop");
    assertThat(client.get(path, request -> request.header("X-Forwarded-Prefix", "/shop")).status())
        .isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 127.0.0.1 http://localhost/war/who",
    "'for, proto', 10.0.0.2 https://localhost/war/who",
    "'for=2, X-Forwarded-Host, port, whole-prefix', 10.0.0.1 http://public.test:8080/edge/who"
  })
  void onlyTheNamedHeadersAreTrusted(String trusted, String expected) {
    app.config().put("TRUSTED_PROXY_HEADERS", trusted);
    app.get("/who", request -> request.remoteAddr() + " " + request.url());
    assertThat(
            client
                .baseUrl("http://localhost/war")
                .get(
                    "/who",
                    request ->
                        Map.of(
                                "For",
                                "6.6.6.6, 10.0.0.1, 10.0.0.2",
                                "Proto",
                                "https",
                                "Host",
                                "public.test",
                                "Port",
                                "8080",
                                "Prefix",
                                "/edge")
                            .forEach((name, value) -> request.header("X-Forwarded-" + name, value)))
                .text())
        .isEqualTo(expected);
  }

  @Test
  void aWrongHeaderNameStopsTheStart() {
    app.config().put("TRUSTED_PROXY_HEADERS", "true");
    startFails("TRUSTED_PROXY_HEADERS must be", "for, proto");
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://example.com", "https://example.com/shop/"})
  void baseUrlGivesLinksOutsideARequest(String base) {
    app.config().put("APPLICATION_ROOT", "/shop").put("BASE_URL", base);
    Context context = app.appContext();
    try (context) {
      assertThat(urlFor("dir")).isEqualTo("https://example.com/shop/dir/");
    }
  }

  @Test
  void anAppInsideAnotherLeavesTheProxysHeadersToTheOuterOne() {
    var outer = new Dewar(AppTest.class);
    Stream.of(app, outer)
        .forEach(each -> each.config().put("TRUSTED_PROXY_HEADERS", "whole-prefix"));
    outer.use(next -> new PrefixDispatcher(next, Map.of("/admin", app)));
    assertThat(
            new TestClient(outer)
                .get("/admin/dir/", request -> request.header("X-Forwarded-Prefix", "/news"))
                .text())
        .startsWith("/news/admin/dir/");
  }
}
