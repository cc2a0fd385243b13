package dev.dewar.conformance;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.g;
import static dev.dewar.Web.getFlashedMessages;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.renderTemplate;
import static dev.dewar.Web.session;
import static dev.dewar.Web.urlFor;

import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.Key;
import dev.dewar.MethodView;
import dev.dewar.View;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The main app. */
final class Site {
  private static final Key<String> LANGUAGE = Key.named("lang");

  private Site() {}

  static Dewar create() {
    var app = new Dewar(Site.class);
    app.config()
        .put("SECRET_KEY", "conformance-key-not-for-production")
        .put("SECRET_KEY_FALLBACKS", List.of("retired-conformance-key"))
        .put("PERMANENT_SESSION_LIFETIME", Duration.ofDays(3650))
        .put("SESSION_COOKIE_SAMESITE", "Lax")
        .put("MAX_CONTENT_LENGTH", 100_000)
        .put("MAX_FORM_PARTS", 50);
    Store.addHooks(app, "app");
    app.contextProcessor(() -> Map.of("area", "site area"));
    app.errorHandler(Store.ShopError.class, error -> Response.html("app: shop error").status(400));
    app.errorHandler(410, error -> "app: gone");
    app.errorHandler(500, error -> "app: internal error");

    app.get("/", request -> "index").endpoint("index");
    app.get("/hello/<name>", request -> renderTemplate("hello.html", request.viewArgs()))
        .endpoint("hello");
    app.get(
        "/tojson",
        request -> renderTemplate("tojson.html", Map.of("value", request.args().require("value"))));
    app.get(
        "/plain",
        request -> renderTemplate("plain.txt", Map.of("value", request.args().require("value"))));
    app.route("/folder/", request -> Answer.where()).methods("GET", "POST").endpoint("folder");
    app.get("/fail/<how>", Store::fail).endpoint("fail");
    app.route("/items/<int:item_id>", new Item());
    app.get("/links", Site::links).endpoint("links");
    app.views(new Probes());

    var requests = new Blueprint("requests", Site.class);
    requests.views(new Requests());
    List.of(requests, Responses.blueprint(), sessions(), Store.blueprint(), language())
        .forEach(app::registerBlueprint);
    app.registerBlueprint(admin(), options -> options.urlPrefix("/admin"));
    Blueprint pages = pages();
    app.registerBlueprint(pages, options -> options.urlPrefix("/pages"));
    app.registerBlueprint(pages, options -> options.urlPrefix("/docs/").name("docs"));
    return app;
  }

  private static Answer links(Request request) {
    return Answer.where()
        .with("scheme", request.scheme())
        .with("host", request.host())
        .with("remoteAddr", request.remoteAddr())
        .with("index", urlFor("index"))
        .with(
            "hello",
            urlFor("hello", Map.of("name", request.args().get("name", "you"), "_anchor", "top")))
        .with(
            "external",
            urlFor("item", Map.of("item_id", 7, "tag", List.of("a b", "c"), "_external", true)))
        .with("static", urlFor("static", Map.of("filename", "alphabet.txt")))
        .with("adminStatic", urlFor("admin.static", Map.of("filename", "admin.css")));
  }

  static final class Item implements MethodView {
    Map<String, Long> get(long itemId) {
      return Map.of("read", itemId);
    }

    void delete() {}
  }

  private static Blueprint sessions() {
    var blueprint = new Blueprint("session", Site.class).urlPrefix("/session");
    blueprint.get(
        "/",
        request -> {
          var visible = new LinkedHashMap<>(session());
          visible.keySet().removeIf(key -> key.startsWith("_"));
          return visible;
        });
    blueprint.post(
        "/",
        request -> {
          session().putAll(request.json(Answer.class));
          if (request.args().containsKey("permanent")) {
            session().setPermanent(true);
          }
          return "saved";
        });
    blueprint.delete(
        "/",
        request -> {
          session().clear();
          return "cleared";
        });
    blueprint.post(
        "/flash",
        request -> {
          flash(request.form().require("message"), request.form().get("category", "message"));
          return redirect(urlFor(".flashes"));
        });
    blueprint
        .get(
            "/flash",
            request ->
                getFlashedMessages(request.args().getList("only").toArray(String[]::new)).stream()
                    .map(flash -> List.of(flash.category(), flash.message()))
                    .toList())
        .endpoint("flashes");
    return blueprint;
  }

  private static Blueprint pages() {
    var blueprint = new Blueprint("pages", Site.class);
    View show =
        request ->
            Answer.where()
                .with("home", urlFor(".show", Map.of("page", "index")))
                .with("about", urlFor(".show", Map.of("page", "about")));
    blueprint.get("/<page>", show).endpoint("show");
    blueprint.get("/", show).endpoint("show").defaults(Map.of("page", "index"));
    return blueprint;
  }

  private static Blueprint language() {
    var blueprint =
        new Blueprint("language", Site.class).urlPrefix("/i18n/<string(length=2):lang>");
    blueprint.urlValuePreprocessor(
        (endpoint, values) -> g().put(LANGUAGE, (String) values.remove("lang")));
    blueprint.urlDefaults((endpoint, values) -> values.putIfAbsent("lang", g().require(LANGUAGE)));
    blueprint
        .get(
            "/about",
            request ->
                Map.of(
                    "lang",
                    g().require(LANGUAGE),
                    "same",
                    urlFor(".about"),
                    "french",
                    urlFor(".about", Map.of("lang", "fr"))))
        .endpoint("about");
    return blueprint;
  }

  private static Blueprint admin() {
    var blueprint =
        new Blueprint("admin", Site.class)
            .staticFolder("admin/static")
            .templateFolder("admin/templates");
    blueprint.contextProcessor(() -> Map.of("area", "admin area"));
    blueprint.appTemplateFilter("shout", (text, arguments) -> text + "!");
    blueprint
        .get(
            "/view/<name>", request -> renderTemplate("admin/" + request.viewArg("name") + ".html"))
        .endpoint("view");
    return blueprint;
  }
}
