package dev.dewar.endtoend;

import static dev.dewar.Web.*;
import static dev.dewar.Web.hasAppContext;
import static dev.dewar.Web.renderTemplate;
import static dev.dewar.Web.sendFile;
import static dev.dewar.Web.session;
import static dev.dewar.Web.websocket;

import dev.dewar.Dewar;
import dev.dewar.Key;
import dev.dewar.toolkit.http.EventStream;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.security.Secrets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The app that the tests of limits and of leaks run, with every setting at its default. */
public final class Stressed {
  private static final Key<String> ID = Key.named("id");

  private Stressed() {}

  public static void main(String[] args) {
    var app = new Dewar(Stressed.class);
    app.config().put("SECRET_KEY", Secrets.generate());
    limits(app);
    leaks(app);
    app.run(args);
  }

  private static void limits(Dewar app) {

    app.get("/", request -> "ok");
    app.post("/data", request -> "" + request.data().length);
    app.post("/text", request -> "" + request.text().length());
    app.post("/form", request -> request.form().size() + " " + request.files().size());
    app.post("/json", request -> request.json().getClass().getSimpleName());
    app.get(
        "/socket",
        request -> websocket(socket -> socket.onText(text -> socket.send("" + text.length()))));
    app.get(
        "/wait",
        request -> {
          while (!Files.exists(Path.of("go"))) {
            Thread.sleep(100);
          }
          return "ok";
        });
  }

  /** Each view answers with the id that it finds in every place where a request keeps something. */
  private static void leaks(Dewar app) {
    var contexts = new AtomicInteger();
    var streams = new AtomicInteger();
    app.signals().appcontextPushed().connect(context -> contexts.incrementAndGet());
    app.signals().appcontextPopped().connect(context -> contexts.decrementAndGet());
    app.use(
        next ->
            request ->
                hasAppContext()
                    ? Response.text("A context was left on this thread.")
                    : next.handle(request));
    app.beforeRequest(
        request -> {
          g().computeIfAbsent(ID, () -> request.args().get("id", ""));
          return null;
        });
    app.afterRequest((request, response) -> response.header("X-Id", String.valueOf(g().get(ID))));
    app.templateLoader(
        name -> "{{ seen }}{% set seen = g.id %}{{ seen }} {{ request.args.id }} {{ id }}");
    app.get("/page/<id>", request -> renderTemplate("page.html", request.viewArgs()));
    app.get(
        "/session",
        request -> {
          Object before = session().put("id", g().require(ID));
          return before + " " + session().get("id");
        });
    app.post("/echo", request -> request.isJson() ? request.json() : request.form().require("id"));
    app.post(
        "/upload",
        request -> request.files().require("f").stream().readNBytes(g().require(ID).length()));
    app.get("/download", request -> sendFile(Path.of("big")));
    app.get(
        "/endless",
        request -> {
          streams.incrementAndGet();
          return Stream.generate(() -> g().require(ID).repeat(1000))
              .onClose(streams::decrementAndGet);
        });
    app.get("/events", request -> Response.events(Duration.ofMillis(50), EventStream::awaitClose));
    app.get(
        "/fail",
        request -> {
          throw new IllegalStateException("On purpose");
        });
    // Leaves out its own context, the pool's idle threads, and the JVM's own for virtual threads.
    app.get(
        "/left",
        request ->
            "contexts="
                + (contexts.get() - 1)
                + " streams="
                + streams
                + " threads="
                + Thread.getAllStackTraces().keySet().stream()
                    .map(Thread::getName)
                    .filter(name -> !name.matches("dewar-\\d.*|ForkJoinPool.*|VirtualThread.*"))
                    .sorted()
                    .toList());
  }
}
