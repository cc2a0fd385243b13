package dev.dewar.benchmarks.vertx;

import dev.dewar.benchmarks.data.Site;
import dev.dewar.benchmarks.shared.Order;
import dev.dewar.benchmarks.shared.Row;
import dev.dewar.benchmarks.shared.SignedCookie;
import dev.dewar.benchmarks.shared.Sleep;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.util.concurrent.Callable;

/** The workloads of a whole site, with an event loop for each core. The argument is the port. */
public final class App extends VerticleBase {
  private final int port;

  private App(int port) {
    this.port = port;
  }

  public static void main(String[] args) {
    Vertx.vertx()
        .deployVerticle(
            () -> new App(Integer.parseInt(args[0])),
            new DeploymentOptions().setInstances(Runtime.getRuntime().availableProcessors()))
        .await();
  }

  @Override
  public Future<?> start() {
    Router router = Router.router(vertx);
    router
        .get("/text")
        .handler(
            context ->
                context.response().putHeader("Content-Type", "text/plain").end("Hello, World!"));
    router
        .post("/echo")
        .handler(BodyHandler.create(false))
        .handler(context -> context.json(context.body().asPojo(Order.class)));
    router.get("/page").handler(context -> html(context, Site.page(Row.ALL)));
    router
        .get("/row/:id")
        .respond(
            context -> {
              int id = Integer.parseInt(context.pathParam("id"));
              return blocking(() -> Site.row(id));
            });
    router
        .get("/queries")
        .handler(
            context ->
                blocking(Site::pageOfQueries)
                    .onSuccess(page -> html(context, page))
                    .onFailure(context::fail));
    router.get("/sleep").handler(context -> blocking(Sleep::briefly).onSuccess(context::end));
    router
        .get("/form")
        .handler(
            context ->
                context
                    .response()
                    .addCookie(Cookie.cookie("session", SignedCookie.sign("ada")))
                    .end(Site.csrfToken("ada")));
    router.post("/form").handler(BodyHandler.create(false)).handler(this::comment);
    return vertx.createHttpServer().requestHandler(router).listen(port, "127.0.0.1");
  }

  /** On the worker pool, and in no order. */
  private <T> Future<T> blocking(Callable<T> work) {
    return vertx.executeBlocking(work, false);
  }

  private static void html(RoutingContext context, String page) {
    context.response().putHeader("Content-Type", Site.HTML).end(page);
  }

  private void comment(RoutingContext context) {
    Cookie cookie = context.request().getCookie("session");
    String token = context.request().getFormAttribute("csrf_token");
    String text = context.request().getFormAttribute("text");
    blocking(() -> Site.comment(cookie == null ? null : cookie.getValue(), token, text))
        .onSuccess(
            status -> context.response().setStatusCode(status).putHeader("Location", "/page").end())
        .onFailure(context::fail);
  }
}
