package dev.dewar.admin;

import static dev.dewar.Web.makeResponse;
import static dev.dewar.Web.request;

import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.Template;
import dev.dewar.View;
import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Limits;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Response;
import java.util.Set;
import java.util.function.Function;

/**
 * The table of the admin's routes. Entities are added after the install, so their names are
 * variables.
 */
final class Routes {
  @Template("dewar/admin/message.html")
  record Message(String title, String text) {}

  /** A form with its children, or an import that carries its file, is far larger than most. */
  private static final int MAX_FORM_PARTS = 20_000;

  private static final int MAX_FORM_TEXT = 8 << 20;

  private final Blueprint pages;

  private Routes(Setup setup) {
    pages =
        new Blueprint("admin", Admin.class)
            .urlPrefix(setup.urlPrefix)
            .staticFolder("META-INF/dewar/admin/static")
            .staticUrlPath("/-/static")
            .templateFolder("META-INF/dewar/admin/templates");
    pages.decorate(setup.guard);
    pages.afterRequest((request, response) -> guarded(response));
  }

  static void addTo(Dewar app, Setup setup) {
    var routes = new Routes(setup);
    routes.addAll();
    app.registerBlueprint(routes.pages);
  }

  private void addAll() {
    add("index", "/", request -> Dashboard.page(), "GET");
    add(
        "page",
        "/-/<name>",
        request -> section(request.viewArg("name")).view().handle(request),
        "GET",
        "POST");
    ofEntity("list", "/", resource -> new ListPage(resource).page(), "GET");
    ofEntity("new", "/new", resource -> new EditPage(resource, null).page(), "GET", "POST");
    ofEntity("pick", "/pick", Picker::answer, "GET");
    ofEntity("act", "/act", ActionPage::page, "POST");
    ofEntity("export", "/export", Export::file, "GET");
    ofEntity("import", "/import", resource -> new ImportPage(resource).page(), "GET", "POST");
    ofEntity("detail", "/<key>/", resource -> new DetailPage(resource).page(), "GET");
    ofEntity(
        "edit",
        "/<key>/edit",
        resource -> new EditPage(resource, Links.key()).page(),
        "GET",
        "POST");
    ofEntity("delete", "/<key>/delete", DeletePage::ofOne, "GET", "POST");
    ofEntity("history", "/<key>/history", HistoryPage::ofRow, "GET");
    ofEntity("file", "/<key>/file/<field>", resource -> new DetailPage(resource).file(), "GET");
  }

  private void ofEntity(
      String endpoint, String rule, Function<Resource<?>, Object> page, String... methods) {
    add(
        endpoint,
        "/<entity>" + rule,
        request -> page.apply(resource(request.viewArg("entity"))),
        methods);
  }

  private void add(String endpoint, String rule, View view, String... methods) {
    pages.route(rule, explained(view)).endpoint(endpoint).methods(methods).limits(Routes::widened);
  }

  private static Limits widened(Limits usual) {
    return usual
        .maxFormParts(Math.max(usual.maxFormParts(), MAX_FORM_PARTS))
        .maxFormMemorySize(Math.max(usual.maxFormMemorySize(), MAX_FORM_TEXT));
  }

  private static Resource<?> resource(String name) {
    Resource<?> resource = Setup.current().resources.get(name);
    if (resource == null) {
      throw new NotFound();
    }
    resource.require(Right.VIEW);
    return resource;
  }

  private static Section section(String name) {
    Section section = Setup.current().sections.get(name);
    if (section == null) {
      throw new NotFound();
    }
    if (!section.isAllowed()) {
      throw new Forbidden(Texts.notAllowed());
    }
    return section;
  }

  /** An error handler would also show the menu to those whom the guard has turned away. */
  private static View explained(View view) {
    return request -> {
      // A rollback detaches the user, so what the app's rules load from it is loaded now.
      if (request.method().equals("POST")) {
        Frame.current();
        Setup.scopes().fingerprint();
        History.actor();
      }
      try {
        return view.handle(request);
      } catch (HttpException error) {
        if (!Set.of(400, 403, 404, 409, 422).contains(error.code())) {
          throw error;
        }
        return makeResponse(
                new Message(Texts.translate(error.name()), Texts.translate(error.description())))
            .status(error.code());
      }
    };
  }

  private static Response guarded(Response response) {
    if ("admin.static".equals(request().endpoint())) {
      return response;
    }
    return response
        .header("Cache-Control", "no-store")
        .header("Referrer-Policy", "same-origin")
        .header("X-Content-Type-Options", "nosniff")
        .header("X-Frame-Options", "SAMEORIGIN");
  }
}
