package dev.dewar.endtoend;

import static dev.dewar.Web.sendFile;
import static dev.dewar.Web.urlFor;
import static dev.dewar.Web.websocket;

import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** The app that the tests of size, stopping and long responses run. */
public final class Workload {
  private Workload() {}

  static String checksum(InputStream content) throws IOException {
    try (var in = new CheckedInputStream(content, new CRC32())) {
      return in.transferTo(OutputStream.nullOutputStream()) + " " + in.getChecksum().getValue();
    }
  }

  public static void main(String[] args) {
    var app = new Dewar(Workload.class);
    var started = new AtomicInteger();
    var finished = new AtomicInteger();
    app.post("/raw", request -> checksum(request.stream()));
    app.post("/upload", request -> checksum(request.files().require("file").stream()));
    app.get("/say/<word>", request -> request.viewArg("word") + request.queryString());
    app.get("/download", request -> sendFile(Path.of("big")));
    app.post(
        "/work",
        request -> {
          started.incrementAndGet();
          Thread.sleep(request.form().getInt("millis", 0));
          finished.incrementAndGet();
          return "done";
        });
    app.get(
        "/",
        request ->
            "<link rel=icon href=data:,><a href="
                + urlFor("echo", Map.of("_scheme", "ws"))
                + "></a>");
    app.get("/echo", request -> websocket(socket -> socket.onText(socket::send))).endpoint("echo");
    app.get(
        "/events",
        request ->
            Response.events(
                events -> {
                  events.send("news");
                  events.awaitClose();
                }));
    app.onClose(
        () ->
            System.out.println("closed after " + started + " started, " + finished + " finished"));
    app.run(args);
  }
}
