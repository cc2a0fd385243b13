package dev.dewar.conformance;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.g;
import static dev.dewar.Web.urlFor;

import dev.dewar.Blueprint;
import dev.dewar.Key;
import dev.dewar.Scaffold;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Nested blueprints, each with hooks and error handlers of its own. */
final class Store {
  static class ShopError extends Exception {
    private static final long serialVersionUID = 1;
  }

  static final class OutOfStock extends ShopError {
    private static final long serialVersionUID = 1;
  }

  private static final Key<List<String>> TRACE = Key.named("trace");

  private Store() {}

  static Blueprint blueprint() {
    var store = new Blueprint("store", Store.class).urlPrefix("/store");
    var shelf = new Blueprint("shelf", Store.class).urlPrefix("/shelf/<int:shelf_id>");
    addHooks(store, "store");
    addHooks(shelf, "shelf");
    store.errorHandler(ShopError.class, error -> Response.html("store: shop error").status(409));
    store.errorHandler(403, error -> "store: forbidden");
    shelf.errorHandler(OutOfStock.class, error -> Response.html("shelf: out of stock").status(410));
    shelf.errorHandler(HttpException.class, error -> "shelf: http " + error.code());
    store.get("/", request -> Answer.where()).endpoint("index");
    store.get("/fail/<how>", Store::fail).endpoint("fail");
    shelf.get("/fail/<how>", Store::fail).endpoint("fail");
    shelf
        .get(
            "/",
            request -> {
              trace("view");
              return Answer.where()
                  .with(
                      "next",
                      urlFor(
                          ".index",
                          Map.of("shelf_id", request.viewArg("shelf_id", Long.class) + 1)))
                  .with("up", urlFor("store.index"));
            })
        .endpoint("index");
    store.registerBlueprint(shelf);
    return store;
  }

  /** Two hooks of each kind, so that X-Trace shows their order. ?stop=NAME answers early. */
  static void addHooks(Scaffold scope, String name) {
    scope.beforeRequest(
        request -> {
          trace(name + ".before1");
          return name.equals(request.args().get("stop"))
              ? Response.html("stopped by " + name).status(403)
              : null;
        });
    scope.beforeRequest(
        request -> {
          trace(name + ".before2");
          return null;
        });
    scope.afterRequest(
        (request, response) -> {
          trace(name + ".after1");
          return response.header("X-Trace", String.join(" ", g().require(TRACE)));
        });
    scope.afterRequest(
        (request, response) -> {
          trace(name + ".after2");
          return response;
        });
  }

  private static void trace(String step) {
    g().computeIfAbsent(TRACE, ArrayList::new).add(step);
  }

  static Object fail(Request request) throws Exception {
    throw switch (request.viewArg("how")) {
      case "stock" -> new OutOfStock();
      case "shop" -> new ShopError();
      case "bug" -> new ArithmeticException("secret detail");
      default -> abort(Integer.parseInt(request.viewArg("how")));
    };
  }
}
