package dev.dewar.conformance.declared;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.session;
import static dev.dewar.Web.urlFor;
import static dev.dewar.Web.websocket;

import dev.dewar.AppFactory;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Response;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.stream.Stream;

/** What the web.xml of the test WAR declares: this app twice, a filter and another servlet. */
public final class DeclaredApp implements AppFactory {
  @Override
  public Dewar createApp() {
    var app = new Dewar(DeclaredApp.class);
    String name = app.config().getString("NAME");
    app.route(
            "/dir/",
            request -> {
              session().put("user", name);
              return name
                  + " "
                  + urlFor("dir")
                  + " "
                  + request.form().getList("f")
                  + " "
                  + request.unwrap(HttpServletRequest.class).getAttribute("filtered");
            })
        .methods("GET", "POST")
        .endpoint("dir");
    app.get(
        "/chat/<room>",
        request -> {
          String who = session().get("user") + "@" + request.viewArg("room");
          return websocket(
              socket ->
                  socket.onText(
                      text ->
                          socket.send(
                              who
                                  + " "
                                  + currentApp().config().getString("NAME")
                                  + " "
                                  + text
                                  + "😀".substring(0, 1))));
        });
    app.get(
        "/events",
        request ->
            Response.events(
                    Duration.ofMillis(20),
                    events -> {
                      events.send("hello");
                      events.awaitClose();
                    })
                .onClose(() -> System.err.println("stream freed")));
    app.get("/cut", request -> Stream.of(1, 0).map(n -> "" + 1 / n));
    return app;
  }

  /** Reads a parameter, which empties a form's body. */
  public static final class Curious extends HttpFilter {
    private static final long serialVersionUID = 1;

    @Override
    protected void doFilter(
        HttpServletRequest request, HttpServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      request.setAttribute("filtered", request.getParameter("f"));
      chain.doFilter(request, response);
    }
  }

  /** A servlet that knows nothing of Dewar. */
  public static final class Neighbour extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.getWriter().print("neighbour");
    }
  }
}
