package dev.dewar.benchmarks.dewar;

import static dev.dewar.Web.*;
import static dev.dewar.Web.abort;
import static dev.dewar.Web.renderTemplate;
import static dev.dewar.Web.session;

import dev.dewar.Blueprint;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Key;
import dev.dewar.benchmarks.shared.Message;
import dev.dewar.benchmarks.shared.Order;
import dev.dewar.benchmarks.shared.Row;
import dev.dewar.benchmarks.shared.SignedCookie;
import dev.dewar.toolkit.http.Response;
import java.util.Map;

/** Every workload. The arguments are the port, and how many routes with a variable to add. */
public final class App {
  private static final Key<String> USER = Key.named("user");

  private App() {}

  public static Dewar create(int routes) {
    return create(routes, view -> view);
  }

  /** The decorator is for the posts that have no CSRF token. */
  static Dewar create(int routes, Decorator withNoToken) {
    var app = new Dewar(App.class);
    app.config().put("SECRET_KEY", SignedCookie.SECRET);
    app.get("/text", request -> Response.text("Hello, World!"));
    app.get("/json", request -> new Message("Hello, World!"));
    app.post("/echo", request -> request.json(Order.class)).decorate(withNoToken);
    app.get("/page", request -> renderTemplate("rows.html", Map.of("rows", Row.ALL)));
    app.post("/upload", request -> Long.toString(request.files().require("file").size()))
        .limits(limits -> limits.maxContentLength(100_000_000))
        .decorate(withNoToken);
    app.get(
        "/login",
        request -> {
          session().put("user", "ada");
          return "Welcome";
        });
    app.registerBlueprint(shop());
    for (int i = 0; i < routes; i++) {
      String answer = "Item " + i + "/";
      app.get("/r" + i + "/items/<int:id>", request -> answer + request.viewArg("id"));
    }
    return app;
  }

  private static Blueprint shop() {
    var orders = new Blueprint("orders", App.class).urlPrefix("/orders");
    orders.afterRequest((request, response) -> response.header("X-Section", "orders"));
    orders.get(
        "/<int:id>", request -> "Order " + request.viewArg("id") + " of " + g().require(USER));

    var shop = new Blueprint("shop", App.class).urlPrefix("/shop");
    shop.beforeRequest(
        request -> {
          if (!(session().get("user") instanceof String user)) {
            throw abort(401);
          }
          g().put(USER, user);
          return null;
        });
    shop.registerBlueprint(orders);
    return shop;
  }

  public static void main(String[] args) {
    Dewar app = WholeSite.create(Integer.parseInt(args[1]));
    app.config().put("PORT", args[0]);
    app.run();
  }
}
