package dev.dewar.benchmarks.jooby;

import io.jooby.Jooby;
import io.jooby.ServerOptions;

/** Hello world. The argument is the port. */
public final class Hello {
  private Hello() {}

  public static void main(String[] args) {
    Jooby.runApp(
        new String[0],
        app -> {
          app.setServerOptions(listening(args[0]));
          app.get("/text", context -> "Hello, World!");
        });
  }

  static ServerOptions listening(String port) {
    var options = new ServerOptions().setPort(Integer.parseInt(port));
    options.setHost("127.0.0.1");
    return options;
  }
}
