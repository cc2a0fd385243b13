package dev.dewar.benchmarks.helidon;

import io.helidon.webserver.WebServer;

/** One route. The argument is the port. */
public final class Hello {
  private Hello() {}

  public static void main(String[] args) {
    WebServer.builder()
        .host("127.0.0.1")
        .port(Integer.parseInt(args[0]))
        .routing(
            routes -> routes.get("/text", (request, response) -> response.send("Hello, World!")))
        .build()
        .start();
  }
}
