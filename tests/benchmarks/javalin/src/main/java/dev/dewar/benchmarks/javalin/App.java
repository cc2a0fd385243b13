package dev.dewar.benchmarks.javalin;

import static io.javalin.apibuilder.ApiBuilder.after;
import static io.javalin.apibuilder.ApiBuilder.before;
import static io.javalin.apibuilder.ApiBuilder.get;
import static io.javalin.apibuilder.ApiBuilder.path;
import static java.util.Objects.requireNonNull;

import dev.dewar.benchmarks.shared.Message;
import dev.dewar.benchmarks.shared.Order;
import dev.dewar.benchmarks.shared.Row;
import dev.dewar.benchmarks.shared.SignedCookie;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.UnauthorizedResponse;
import io.javalin.json.JavalinJackson3;
import io.pebbletemplates.pebble.PebbleEngine;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/** Every workload. The arguments are the port, and how many routes with a variable to add. */
public final class App {
  private static final PebbleEngine PEBBLE = new PebbleEngine.Builder().build();

  private App() {}

  public static void main(String[] args) {
    Javalin.create(
            config -> {
              config.jsonMapper(new JavalinJackson3());
              config.fileRenderer((name, values, context) -> render(name, values));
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
    routes.get("/page", context -> context.render("templates/rows.html", Map.of("rows", Row.ALL)));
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

  private static String render(String name, Map<String, ?> values) {
    var page = new StringWriter();
    try {
      PEBBLE.getTemplate(name).evaluate(page, new HashMap<>(values));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return page.toString();
  }
}
