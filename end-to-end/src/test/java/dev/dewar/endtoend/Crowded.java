package dev.dewar.endtoend;

import static dev.dewar.Web.websocket;
import static dev.dewar.auth.Auth.authenticate;

import dev.dewar.Dewar;
import dev.dewar.Signal;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.security.Passwords;
import dev.dewar.toolkit.security.Secrets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The app that the tests of total memory run, with every setting at its default. */
public final class Crowded {
  private record Member(String loginId, String passwordHash) implements Account {}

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
    app.post("/spike", request -> fill(new ArrayList<>()));
    app.post("/leak", request -> fill(LEAK));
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

  private static String fill(List<byte[]> heap) {
    while (true) {
      heap.add(new byte[10_000]);
    }
  }
}
