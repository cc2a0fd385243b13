package dev.dewar.benchmarks.jooby;

import dev.dewar.benchmarks.shared.Message;
import dev.dewar.benchmarks.shared.Order;
import dev.dewar.benchmarks.shared.Row;
import dev.dewar.benchmarks.shared.SignedCookie;
import io.jooby.Context;
import io.jooby.Jooby;
import io.jooby.ModelAndView;
import io.jooby.Session;
import io.jooby.SessionStore;
import io.jooby.StatusCode;
import io.jooby.TemplateEngine;
import io.jooby.exception.StatusCodeException;
import io.jooby.jackson.JacksonModule;
import io.pebbletemplates.pebble.PebbleEngine;
import java.io.IOException;
import java.io.StringWriter;

/** Every workload. The arguments are the port, and how many routes with a variable to add. */
public final class App extends Jooby {
  private App(String port, int routes) {
    setServerOptions(Hello.listening(port).setMaxRequestSize(100_000_000));
    setSessionStore(SessionStore.signed(SignedCookie.SECRET));
    encoder(new Pebble(new PebbleEngine.Builder().build()));
    get("/text", context -> "Hello, World!");
    get("/page", context -> new ModelAndView("templates/rows.html").put("rows", Row.ALL));
    post("/upload", context -> Long.toString(context.file("file").getFileSize()));
    assets("/static/*", "/static");
    get(
        "/login",
        context -> {
          context.session().put("user", "ada");
          return "Welcome";
        });
    path("/shop", this::shop);
    for (int i = 0; i < routes; i++) {
      String answer = "Item " + i + "/";
      get("/r" + i + "/items/{id}", context -> answer + context.path("id").intValue());
    }
    install(new JacksonModule());
    get("/json", context -> new Message("Hello, World!"));
    post("/echo", context -> context.body(Order.class));
  }

  private void shop() {
    before(
        context -> {
          Session session = context.sessionOrNull();
          if (session == null) {
            throw new StatusCodeException(StatusCode.UNAUTHORIZED);
          }
          context.setAttribute("user", session.get("user").value());
        });
    path(
        "/orders",
        () -> {
          after((context, result, failure) -> context.setResponseHeader("X-Section", "orders"));
          get(
              "/{id}",
              context ->
                  "Order "
                      + context.path("id").intValue()
                      + " of "
                      + context.<String>getAttribute("user"));
        });
  }

  private record Pebble(PebbleEngine engine) implements TemplateEngine {
    @Override
    public String render(Context context, ModelAndView view) throws IOException {
      var page = new StringWriter();
      engine.getTemplate(view.getView()).evaluate(page, view.getModel());
      return page.toString();
    }
  }

  public static void main(String[] args) {
    runApp(new String[] {"prod"}, () -> new App(args[0], Integer.parseInt(args[1])));
  }
}
