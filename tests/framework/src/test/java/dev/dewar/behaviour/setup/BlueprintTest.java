package dev.dewar.behaviour.setup;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.g;
import static dev.dewar.Web.renderTemplate;
import static dev.dewar.Web.renderTemplateString;
import static dev.dewar.Web.urlFor;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.Key;
import dev.dewar.behaviour.AppTest;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.NotFound;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlueprintTest extends AppTest {
  private static Blueprint pages() {
    var pages = blueprint("pages").urlPrefix("/pages");
    pages
        .get("/", request -> request.endpoint() + " " + urlFor(".index") + " " + request.viewArgs())
        .endpoint("index");
    return pages;
  }

  @Test
  void aRegistrationOverridesNamePrefixAndDefaults() {
    var pages = pages();
    app.registerBlueprint(pages);
    app.registerBlueprint(
        pages, options -> options.name("fr").urlPrefix("/fr/").urlDefaults(Map.of("lang", "fr")));
    assertThat(get("/pages/")).isEqualTo("pages.index /pages/ {}");
    assertThat(get("/fr/")).isEqualTo("fr.index /fr/ {lang=fr}");
  }

  @Test
  void oneBlueprintServesTwoAppsThatShareNothing() {
    var pages = pages();
    var other = new Dewar(AppTest.class);
    app.registerBlueprint(pages);
    other.registerBlueprint(pages, options -> options.urlPrefix("/other"));
    assertThat(new TestClient(other).get("/other/").text()).startsWith("pages.index /other/");
    assertThat(client.get("/other/").status()).isEqualTo(404);
  }

  @Test
  void recordRunsAtEachRegistrationAndRecordOnceAtEachAppsFirst() {
    var pages = pages();
    pages.record(setup -> log.add(setup.name() + setup.urlPrefix()));
    pages.recordOnce(setup -> log.add("once"));
    app.registerBlueprint(pages);
    app.registerBlueprint(pages, options -> options.name("b").urlPrefix("/b"));
    new Dewar(AppTest.class).registerBlueprint(pages);
    assertThat(log).containsExactly("pages/pages", "once", "b/b", "pages/pages", "once");
  }

  @Test
  void nestingJoinsNamesPrefixesAndSubdomains() {
    app.config().put("SERVER_NAME", "example.test");
    var outer = blueprint("outer").urlPrefix("/o/<int:org>").subdomain("api");
    outer.registerBlueprint(blueprintAt("inner", "v1"));
    app.registerBlueprint(outer);
    assertThat(get("http://v1.api.example.test/o/7/i")).isEqualTo("outer.inner {org=7}");
    assertThat(client.get("/o/7/i").status()).isEqualTo(404);
  }

  private static Blueprint blueprintAt(String name, String subdomain) {
    var inner = blueprint(name).urlPrefix("/i").subdomain(subdomain);
    inner.get("", request -> request.blueprint() + " " + request.viewArgs()).endpoint("home");
    return inner;
  }

  @Test
  void clashesAndLateChangesSayHowToMendThem() {
    var pages = pages();
    app.registerBlueprint(pages);
    assertThatThrownBy(() -> app.registerBlueprint(pages))
        .hasMessageContainingAll("'pages'", "this blueprint", "options.name");
    assertThatThrownBy(() -> app.registerBlueprint(pages()))
        .hasMessageContaining("another blueprint");
    assertThatThrownBy(() -> pages.beforeRequest(before("late")))
        .hasMessageContainingAll("beforeRequest()", "after it was registered");
    assertThatThrownBy(() -> blueprint("a.b")).hasMessageContaining("dot");
    var loop = blueprint("loop");
    assertThatThrownBy(() -> loop.registerBlueprint(loop)).hasMessageContaining("inside itself");
  }

  @Test
  void hooksAreTheBlueprintsOwnUnlessTheyAreAppWide() {
    var pages = pages();
    pages.beforeRequest(before("own"));
    pages.beforeAppRequest(before("all"));
    pages.appErrorHandler(410, error -> "gone");
    pages.contextProcessor(() -> Map.of("own", 1));
    pages.appTemplateFilter("twice", (value, arguments) -> value + "" + value);
    pages.appTemplateTest("short", (value, arguments) -> value.toString().length() < 3);
    pages.appTemplateGlobal("site", "S");
    app.registerBlueprint(pages);
    app.get(
        "/",
        request ->
            renderTemplateString(
                "{{ site|twice }} {{ site is short }} {{ own is defined }}", Map.of()));
    app.get("/old", request -> abort(410));
    assertThat(get("/")).isEqualTo("SS True False");
    assertThat(get("/old")).isEqualTo("gone");
    get("/pages/");
    assertThat(log).containsExactly("all", "all", "all", "own");
  }

  @Test
  void aPrefixVariableIsTakenOutForViewsAndPutBackForLinksAlsoOnAMiss() {
    Key<Object> lang = Key.named("lang");
    var site = blueprint("site").urlPrefix("/<any(en,fr):lang>");
    site.urlValuePreprocessor((endpoint, values) -> g().put(lang, values.remove("lang")));
    site.urlDefaults((endpoint, values) -> values.putIfAbsent("lang", g().get(lang)));
    site.get("/about", request -> request.viewArgs() + urlFor(".about")).endpoint("about");
    site.errorHandler(404, error -> "see " + urlFor(".about"));
    app.registerBlueprint(site);
    assertThat(get("/fr/about")).isEqualTo("{}/fr/about");
    assertThat(get("/fr/nothing")).isEqualTo("see /fr/about");
    assertThat(get("/de/nothing")).contains("Not Found");
  }

  @ParameterizedTest
  @CsvSource({
    "GET, /api/x, 404 api",
    "GET, /api, 404 api",
    "GET, /api/v2/x, 404 v2",
    "GET, /apiary, 404 app",
    "POST, /api/v2/list, 405 api"
  })
  void aMissGoesToTheLongestPrefixThatHandlesIt(String method, String path, String expected) {
    var api = blueprint("api").urlPrefix("/api");
    api.errorHandler(HttpException.class, error -> "api");
    var v2 = blueprint("v2").urlPrefix("/api/v2");
    v2.errorHandler(NotFound.class, error -> "v2");
    v2.get("/list", request -> "list");
    app.errorHandler(HttpException.class, error -> "app");
    app.registerBlueprint(api);
    app.registerBlueprint(v2);
    var response = client.open(method, path, request -> {});
    assertThat(response.status() + " " + response.text()).isEqualTo(expected);
  }

  @Test
  void filesComeFromTheBlueprintsJarAndTheAppsTemplatesWin(@TempDir Path folder) throws Exception {
    Path jar = folder.resolve("plugin.jar");
    String anchor = Anchor.class.getName().replace('.', '/') + ".class";
    try (var out = new JarOutputStream(Files.newOutputStream(jar));
        var code = getClass().getResourceAsStream("/" + anchor)) {
      out.putNextEntry(new JarEntry(anchor));
      code.transferTo(out);
      for (String name :
          List.of(
              "plugin/static/a.css",
              "plugin/templates/own.html",
              "plugin/templates/both.html",
              "notes.txt")) {
        out.putNextEntry(new JarEntry(name));
        out.write(("jar " + name).getBytes(UTF_8));
      }
    }
    Files.writeString(folder.resolve("both.html"), "app");
    try (var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      var plugin =
          new Blueprint("plugin", loader.loadClass(Anchor.class.getName()))
              .urlPrefix("/p")
              .staticFolder("plugin/static")
              .staticUrlPath("/assets")
              .templateFolder("plugin/templates");
      plugin.get("/<name>", request -> renderTemplate(request.viewArg("name")));
      app.templateFolder(Folder.of(folder));
      app.registerBlueprint(plugin);
      assertThat(get("/p/assets/a.css")).isEqualTo("jar plugin/static/a.css");
      assertThat(get("/p/own.html")).isEqualTo("jar plugin/templates/own.html");
      assertThat(get("/p/both.html")).isEqualTo("app");
      assertThat(plugin.openResource("notes.txt")).hasContent("jar notes.txt");
    }
  }
}
