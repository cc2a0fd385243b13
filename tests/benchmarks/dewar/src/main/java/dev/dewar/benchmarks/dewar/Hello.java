package dev.dewar.benchmarks.dewar;

import dev.dewar.Dewar;

/** Hello world. The argument is the port. */
public final class Hello {
  private Hello() {}

  public static void main(String[] args) {
    var app = new Dewar(Hello.class);
    app.config().put("PORT", args[0]);
    app.get("/text", request -> "Hello, World!");
    app.run();
  }
}
