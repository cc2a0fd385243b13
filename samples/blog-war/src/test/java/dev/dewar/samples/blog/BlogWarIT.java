package dev.dewar.samples.blog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.CookieManager;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.ContextConfig;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The packaged WAR on Tomcat, under /blog. */
class BlogWarIT {
  private static final Path WAR = Path.of("target/blog.war").toAbsolutePath();
  private static final Pattern LINK = Pattern.compile("(?:href|action)=\"([^\"]*)\"");

  private final CookieManager cookies = new CookieManager();
  private final HttpClient browser = HttpClient.newBuilder().cookieHandler(cookies).build();
  private final Tomcat tomcat = new Tomcat();
  @TempDir Path home;

  private HttpResponse<String> send(String path, String form) throws Exception {
    var request =
        HttpRequest.newBuilder(
            URI.create("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + path));
    if (form != null) {
      String token =
          send(path.substring(0, path.indexOf('/', 1)) + "/auth/login", null)
              .body()
              .replaceFirst("(?s).*name=\"csrf_token\" value=\"(\\w+)\".*", "$1");
      request
          .header("Content-Type", "application/x-www-form-urlencoded")
          .POST(HttpRequest.BodyPublishers.ofString(form + "&csrf_token=" + token));
    }
    return browser.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  private String redirectOf(String path, String form) throws Exception {
    return send(path, form).headers().firstValue("Location").orElseThrow();
  }

  private void deploy(boolean unpacked) throws Exception {

    tomcat.setBaseDir(home.toString());
    Files.createDirectory(home.resolve("webapps"));
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.setAddDefaultWebXmlToWebapp(false);
    add("/blog").setUnpackWAR(unpacked);
    tomcat.start();
  }

  private StandardContext add(String path) {
    return add(path, Map.of());
  }

  private StandardContext add(String path, Map<String, String> parameters) {
    var context = new StandardContext();
    context.setPath(path);
    context.setDocBase(WAR.toString());
    context.addLifecycleListener(new ContextConfig());
    parameters.forEach(context::addParameter);
    tomcat.getHost().addChild(context);
    return context;
  }

  @Test
  void twoBlogsShareNothingAndUndeployingOneLeavesNothingOfItBehind() throws Exception {
    deploy(true);
    var loader = new WeakReference<>(add("/other").getLoader().getClassLoader());
    String account = "username=Ada&password=long+enough";
    redirectOf("/other/auth/register", account);
    redirectOf("/other/auth/login", account);
    redirectOf("/other/create", "title=Elsewhere&body=");
    assertThat(send("/other/", null).body() + send("/other/api/posts", null).body())
        .contains("Elsewhere", "Log out");
    assertThat(send("/blog/", null).body()).doesNotContain("Elsewhere", "Log out");
    assertThat(home.resolve("instance/other/secret-key")).exists();

    var warnings = new ByteArrayOutputStream();
    var listener = new StreamHandler(warnings, new SimpleFormatter());
    listener.setLevel(Level.WARNING);
    Logger catalina = Logger.getLogger("org.apache.catalina");
    catalina.addHandler(listener);
    tomcat.getHost().removeChild(tomcat.getHost().findChild("/other"));
    catalina.removeHandler(listener);
    listener.flush();
    assertThat(warnings.toString(UTF_8)).as("what Tomcat's leak detection found").isEmpty();
    for (int tries = 0; tries < 20 && loader.get() != null; tries++) {
      System.gc();
      Thread.sleep(50);
    }
    assertThat(loader.get()).as("the class loader of the undeployed app").isNull();

    add("/other");
    assertThat(send("/other/", null).body()).contains("Elsewhere");
  }

  @Test
  void aMistakeInTheSetUpFailsTheDeploymentAndVisitorsSeeNoTrace() throws Exception {
    deploy(true);

    var broken =
        add(
            "/broken",
            Map.of(
                "dewar.max.content.length",
                "lots",
                "dewar.instance.path",
                home.resolve("elsewhere").toString()));

    assertThat(broken.getState().isAvailable()).isFalse();
    assertThat(home.resolve("elsewhere/secret-key")).exists();
    var answer = send("/broken/", null);
    assertThat(answer.statusCode()).isEqualTo(404);
    assertThat(answer.body()).doesNotContain("Exception", "lots");
  }

  @AfterEach
  void stop() throws LifecycleException {

    if (tomcat.getServer().getState().isAvailable()) {
      tomcat.stop();
      tomcat.destroy();
    }
  }

  @Test
  void theWarHoldsNoJettyAndNoWebXml() throws IOException {
    try (var war = new ZipFile(WAR.toFile())) {
      assertThat(war.stream().map(ZipEntry::getName))
          .anyMatch(name -> name.contains("dewar-framework"))
          .noneMatch(name -> name.contains("jetty") || name.endsWith("/web.xml"));
    }
  }

  /** Tomcat reads a packed WAR so slowly that only -Dwar.packed tries one. */
  static List<Boolean> unpackedOrNot() {
    return System.getProperty("war.packed") == null ? List.of(true) : List.of(true, false);
  }

  @ParameterizedTest
  @MethodSource("unpackedOrNot")
  void everyLinkRedirectAndStylesheetStaysUnderTheContextPath(boolean unpacked) throws Exception {
    deploy(unpacked);
    String account = "username=Zo%C3%AB&password=long+enough";

    assertThat(redirectOf("/blog", null)).endsWith("/blog/");
    assertThat(redirectOf("/blog/create", null)).isEqualTo("/blog/auth/login");
    assertThat(crawl()).contains("/blog/auth/register", "/blog/auth/login");
    assertThat(redirectOf("/blog/auth/register", account)).isEqualTo("/blog/auth/login");
    assertThat(redirectOf("/blog/auth/login", account)).isEqualTo("/blog/");
    assertThat(cookies.getCookieStore().getCookies())
        .extracting(HttpCookie::getPath)
        .containsExactly("/blog");
    assertThat(redirectOf("/blog/create", "title=%E6%97%A5%E6%9C%AC&body=%3Cscript%3E"))
        .isEqualTo("/blog/");
    assertThat(send("/blog/", null).body()).contains("Zoë", "日本", "&lt;script&gt;");
    assertThat(crawl())
        .contains(
            "/blog/create",
            "/blog/1/edit",
            "/blog/1/delete",
            "/blog/auth/logout",
            "/blog/static/style.css");
    assertThat(
            send("/blog/static/style.css", null).headers().firstValue("Content-Type").orElseThrow())
        .startsWith("text/css");
    assertThat(send("/blog/nothing", null).body()).contains("Page not found");
    assertThat(redirectOf("/blog/1/delete", "")).isEqualTo("/blog/");
    assertThat(redirectOf("/blog/auth/logout", "")).isEqualTo("/blog/");
  }

  /**
   * Gets every link that can be reached from the first page, and returns them with the forms'
   * targets.
   */
  private List<String> crawl() throws Exception {
    var links = new ArrayList<>(List.of("/blog/"));
    for (int i = 0; i < links.size(); i++) {
      String link = links.get(i);
      var page = send(link, null);
      assertThat(link).startsWith("/blog/");
      assertThat(page.statusCode())
          .as(link)
          .isEqualTo(link.matches(".*/(delete|logout)") ? 405 : 200);
      LINK.matcher(page.body())
          .results()
          .map(found -> found.group(1))
          .filter(found -> !links.contains(found))
          .forEach(links::add);
    }
    return links;
  }
}
