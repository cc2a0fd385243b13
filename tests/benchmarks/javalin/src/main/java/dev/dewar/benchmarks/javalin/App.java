package dev.dewar.benchmarks.javalin;

import static io.javalin.apibuilder.ApiBuilder.after;
import static io.javalin.apibuilder.ApiBuilder.before;
import static io.javalin.apibuilder.ApiBuilder.get;
import static io.javalin.apibuilder.ApiBuilder.path;
import static java.util.Objects.requireNonNull;

import dev.dewar.benchmarks.data.Site;
import dev.dewar.benchmarks.shared.Message;
import dev.dewar.benchmarks.shared.Order;
import dev.dewar.benchmarks.shared.Row;
import dev.dewar.benchmarks.shared.SignedCookie;
import dev.dewar.benchmarks.shared.Sleep;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.UnauthorizedResponse;
import io.javalin.json.JavalinJackson3;

/** Every workload. The arguments are the port, and how many routes with a variable to add. */
public final class App {

  private App() {}

  public static void main(String[] args) {
    Javalin.create(
            config -> {
              config.jsonMapper(new JavalinJackson3());
              config.staticFiles.add(
                  files -> {
                    files.hostedPath = "/static";
                    files.directory = "/static";
                  });
              routes(config.routes, Integer.parseInt(args[1]));
            })
        .start("127.0.0.1", Integer.parseInt(args[0]));
  }

  private static void routes(RoutesConfig routes, int count) {
    routes.get("/text", context -> context.result("Hello, World!"));
    routes.get("/json", context -> context.json(new Message("Hello, World!")));
    routes.post("/echo", context -> context.json(context.bodyAsClass(Order.class)));
    routes.get("/page", context -> context.html(Site.page(Row.ALL)));
    routes.get(
        "/row/{id}", context -> context.json(Site.row(Integer.parseInt(context.pathParam("id")))));
    routes.get("/queries", context -> context.html(Site.pageOfQueries()));
    routes.get("/sleep", context -> context.result(Sleep.briefly()));
    routes.get(
        "/form",
        context ->
            context.cookie("session", SignedCookie.sign("ada")).result(Site.csrfToken("ada")));
    routes.post(
        "/form",
        context ->
            context
                .status(
                    Site.comment(
                        context.cookie("session"),
                        context.formParam("csrf_token"),
                        context.formParam("text")))
                .header("Location", "/page"));
    routes.post(
        "/upload",
        context ->
            context.result(Long.toString(requireNonNull(context.uploadedFile("file")).size())));
    routes.get("/login", context -> context.cookie("session", SignedCookie.sign("ada")));
    routes.apiBuilder(() -> path("/shop", App::shop));
    for (int i = 0; i < count; i++) {
      String answer = "Item " + i + "/";
      routes.get(
          "/r" + i + "/items/{id}",
          context -> context.result(answer + Integer.parseInt(context.pathParam("id"))));
    }
  }

  private static void shop() {
    before(
        context -> {
          String user = SignedCookie.user(context.cookie("session"));
          if (user == null) {
            throw new UnauthorizedResponse();
          }
          context.attribute("user", user);
        });
    path(
        "/orders",
        () -> {
          after(context -> context.header("X-Section", "orders"));
          get(
              "/{id}",
              context ->
                  context.result(
                      "Order "
                          + Integer.parseInt(context.pathParam("id"))
                          + " of "
                          + context.<String>attribute("user")));
        });
  }
}
