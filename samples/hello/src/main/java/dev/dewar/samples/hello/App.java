package dev.dewar.samples.hello;

import static dev.dewar.Web.escape;

import dev.dewar.Dewar;

/** The smallest Dewar app. */
public final class App {
  private App() {}

  public static void main(String[] args) {
    var app = new Dewar(App.class);
    app.get("/", request -> "Hello, World!");
    app.get("/<name>", request -> "Hello, " + escape(request.viewArg("name")) + "!");
    app.run(args);
  }
}
