package dev.dewar.openapi;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.urlFor;

import dev.dewar.Blueprint;
import dev.dewar.Body;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import dev.dewar.forms.Forms;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.security.Markup;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * Describes the routes below a prefix at {@code PREFIX/openapi.json}, and shows them at {@code
 * PREFIX/docs}. From its install on, each {@link Body} of the app must meet its constraints.
 * Immutable.
 *
 * <pre>{@code
 * app.install(new OpenApi("Notes", "1.0", "/api"));
 * }</pre>
 */
public final class OpenApi implements Extension {
  static final String BLUEPRINT = "openapi";

  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%s</title>
      <link rel="icon" href="%s">
      <link rel="stylesheet" href="%s">
      <div id="api" data-url="%s"></div>
      <script src="%s"></script>
      <script src="%s"></script>
      """;

  /** Swagger UI gives its list of servers no name for a screen reader, and its colours are pale. */
  private static final String SCRIPT =
      """
      const api = document.getElementById('api');
      SwaggerUIBundle({domNode: api, url: api.dataset.url, validatorUrl: null});
      new MutationObserver(() => document.getElementById('servers')?.setAttribute('aria-label', 'Servers'))
        .observe(api, {childList: true, subtree: true});
      const contrast = new CSSStyleSheet();
      contrast.replaceSync(`
        #api .opblock-summary-method { color: #111; text-shadow: none; }
        #api .version-stamp, #api .title small { background: #4a5568; }
        #api .info a, #api .json-schema-2020-12-expand-deep-button { color: #1a5fb4; }
        #api .btn.authorize { color: #146c43; }
        #api .json-schema-2020-12__attribute--primary { color: #44448f; }
      `);
      document.adoptedStyleSheets = [contrast];
      """;

  private static final Key<List<Consumer<ApiDocument>>> OF_EXTENSIONS =
      Key.named("openapi amendments");

  private final String title;
  private final String version;
  private final String prefix;
  private final Consumer<ApiDocument> amendments;

  /**
   * Makes the extension. The prefix is a path such as {@code /api/v1}; {@code /} takes in every
   * route.
   */
  public OpenApi(String title, String version, String prefix) {
    this(
        title,
        version,
        ("/" + prefix).replaceAll("/+", "/").replaceFirst("/$", ""),
        document -> {});
  }

  private OpenApi(String title, String version, String prefix, Consumer<ApiDocument> amendments) {
    this.title = title;
    this.version = version;
    this.prefix = prefix;
    this.amendments = amendments;
  }

  /**
   * Returns a copy that changes each document once it is built: its errors, security schemes,
   * descriptions, tags or examples.
   *
   * <pre>{@code
   * new OpenApi("Notes", "1", "/api").amend(document -> document.operation("api_add").put("deprecated", true));
   * }</pre>
   */
  public OpenApi amend(Consumer<ApiDocument> change) {
    return new OpenApi(title, version, prefix, amendments.andThen(change));
  }

  /**
   * Changes every document of an app, before its own {@link #amend amendments}. It is for an
   * extension that describes its routes, and works whether the documents are installed before it,
   * after it, or never.
   */
  public static void amendAll(Dewar app, Consumer<ApiDocument> change) {
    amendmentsOf(app).add(change);
  }

  private static List<Consumer<ApiDocument>> amendmentsOf(Dewar app) {
    return app.attributes().computeIfAbsent(OF_EXTENSIONS, CopyOnWriteArrayList::new);
  }

  @Override
  public void initApp(Dewar app) {
    // A second one, for another version of the API, needs endpoints of its own.
    String name = BLUEPRINT + prefix.replaceAll("\\W", "_");
    var pages =
        new Blueprint(name, OpenApi.class)
            .urlPrefix(prefix)
            .staticFolder("META-INF/resources/webjars/swagger-ui/5.35.1")
            .staticUrlPath("/docs/files");
    pages
        .get(
            "/openapi.json",
            request ->
                Response.bytes(
                    JsonMapper.shared().writeValueAsBytes(document()), "application/json"))
        .endpoint("document");
    pages
        .get(
            "/docs",
            request ->
                Markup.format(
                    PAGE,
                    title,
                    file("favicon-32x32.png"),
                    file("swagger-ui.css"),
                    urlFor(".document"),
                    file("swagger-ui-bundle.js"),
                    urlFor(".script")))
        .endpoint("page");
    // In a file, so that a Content-Security-Policy needs no exception.
    pages
        .get("/docs/start.js", request -> Response.text(SCRIPT).mimetype("text/javascript"))
        .endpoint("script");
    app.registerBlueprint(pages);
    app.decorator(Doc.class, Operation::of);
    Forms.validateBodies(app);
    WriteCommand.add(app, prefix.isEmpty() ? "/" : prefix, this);
  }

  private static String file(String name) {
    return urlFor(".static", Map.of("filename", name));
  }

  /**
   * Builds the document, as maps and lists for JSON. It needs a context; in a request, it names the
   * server's prefix.
   */
  public Map<String, Object> document() {
    ApiDocument document = new Document(currentApp(), prefix).build(title, version);
    amendmentsOf(currentApp()).forEach(change -> change.accept(document));
    amendments.accept(document);
    return JsonMapper.shared()
        .convertValue(document.json(), new TypeReference<Map<String, Object>>() {});
  }
}
