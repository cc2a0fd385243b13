package dev.dewar.benchmarks.dewar;

import dev.dewar.Dewar;
import dev.dewar.Signal;
import dev.dewar.toolkit.http.Response;

/** A page, and listeners that hold no thread. The argument is the port. */
public final class News {
  private News() {}

  public static void main(String[] args) {
    var app = new Dewar(News.class);
    app.config().put("PORT", args[0]);
    var news = new Signal<String>();
    app.get("/text", request -> "Hello, World!");
    app.get("/listen", request -> Response.listen(events -> news.connect(events::send)));
    app.get(
        "/broadcast",
        request -> {
          news.send("x".repeat(100) + "!");
          return "Sent!";
        });
    app.get(
        "/heap",
        request -> {
          Runtime runtime = Runtime.getRuntime();
          runtime.gc();
          return (runtime.totalMemory() - runtime.freeMemory()) + "!";
        });
    app.run();
  }
}
