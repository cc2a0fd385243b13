package dev.dewar.benchmarks.javalin;

import io.javalin.Javalin;

/** Hello world. The argument is the port. */
public final class Hello {
  private Hello() {}

  public static void main(String[] args) {
    Javalin.create(config -> config.routes.get("/text", context -> context.result("Hello, World!")))
        .start("127.0.0.1", Integer.parseInt(args[0]));
  }
}
