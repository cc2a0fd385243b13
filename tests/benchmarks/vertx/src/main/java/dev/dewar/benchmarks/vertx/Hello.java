package dev.dewar.benchmarks.vertx;

import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;

/** One route. The argument is the port. */
public final class Hello {
  private Hello() {}

  public static void main(String[] args) {
    Vertx vertx = Vertx.vertx();
    Router router = Router.router(vertx);
    router.get("/text").handler(context -> context.end("Hello, World!"));
    vertx
        .createHttpServer()
        .requestHandler(router)
        .listen(Integer.parseInt(args[0]), "127.0.0.1")
        .await();
  }
}
