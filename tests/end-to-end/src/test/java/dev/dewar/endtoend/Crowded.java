package dev.dewar.endtoend;

import static dev.dewar.Web.websocket;
import static dev.dewar.auth.Auth.authenticate;

import dev.dewar.Dewar;
import dev.dewar.Signal;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.database.Database;
import dev.dewar.jobs.Job;
import dev.dewar.jobs.Jobs;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.security.Passwords;
import dev.dewar.toolkit.security.Secrets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** The app that the tests of total memory run, with every setting at its default. */
public final class Crowded {
  private record Member(String loginId, String passwordHash) implements Account {}

  private record Task(String text) {}

  private static final List<byte[]> LEAK = Collections.synchronizedList(new ArrayList<>());

  private Crowded() {}

  public static void main(String[] args) {
    var app = new Dewar(Crowded.class);
    app.config().put("SECRET_KEY", Secrets.generate()).put("HEALTH_PATH", "/health");
    var member = new Member("ada", Passwords.generatePasswordHash("right"));
    app.install(new Auth(id -> member));
    app.post("/login", request -> authenticate("ada", request.text(), name -> member).loginId());
    app.post("/json", request -> request.json().getClass().getSimpleName());
    listeners(app);
    if (app.config().containsKey("JOBS_POLL_INTERVAL")) {
      jobs(app);
    }
    app.post("/spike", request -> spike());
    app.post("/leak", request -> fill(LEAK, 10_000));
    app.run(args);
  }

  private static void listeners(Dewar app) {
    var news = new Signal<String>();
    app.get("/listen", request -> Response.listen(events -> news.connect(events::send)));
    app.get(
        "/events",
        request ->
            Response.events(
                events -> {
                  var subscription = news.connect(events::send);
                  try (subscription) {
                    events.awaitClose();
                  }
                }));
    app.get(
        "/socket",
        request ->
            websocket(
                socket -> {
                  var subscription = news.connect(socket::send);
                  socket.onClose(code -> subscription.close());
                }));
    app.post(
        "/news",
        request -> {
          news.send(request.text());
          return "sent";
        });
  }

  private static void jobs(Dewar app) {
    app.install(new Database());
    Job<Task> job =
        app.install(new Jobs()).define("print", Task.class, task -> System.out.println(task.text));
    app.post(
        "/jobs",
        request -> {
          job.enqueue(new Task(request.text()));
          return "queued";
        });
  }

  /** Keeps the heap full for a second, so that every other thread meets it so. */
  private static String spike() {
    var heap = new ArrayList<byte[]>(100_000);
    long end = System.nanoTime() + 1_000_000_000;
    for (int size = 1 << 16; size > 0 || System.nanoTime() < end; size /= 4) {
      try {
        fill(heap, size);
      } catch (OutOfMemoryError full) {
        LockSupport.parkNanos(100_000_000);
      }
    }
    return fill(heap, 10_000);
  }

  private static String fill(List<byte[]> heap, int size) {
    while (true) {
      heap.add(new byte[size]);
    }
  }
}
