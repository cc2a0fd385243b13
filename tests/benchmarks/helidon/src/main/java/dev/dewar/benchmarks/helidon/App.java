package dev.dewar.benchmarks.helidon;

import dev.dewar.benchmarks.data.Site;
import dev.dewar.benchmarks.shared.Order;
import dev.dewar.benchmarks.shared.Row;
import dev.dewar.benchmarks.shared.SignedCookie;
import dev.dewar.benchmarks.shared.Sleep;
import io.helidon.common.parameters.Parameters;
import io.helidon.http.HeaderNames;
import io.helidon.webserver.WebServer;
import io.helidon.webserver.http.HttpRouting;
import io.helidon.webserver.http.ServerRequest;
import io.helidon.webserver.http.ServerResponse;
import java.sql.SQLException;

/** The workloads of a whole site. The argument is the port. */
public final class App {
  private App() {}

  public static void main(String[] args) {
    WebServer.builder()
        .host("127.0.0.1")
        .port(Integer.parseInt(args[0]))
        .routing(App::routes)
        .build()
        .start();
  }

  private static void routes(HttpRouting.Builder routes) {
    routes
        .get("/text", (request, response) -> response.send("Hello, World!"))
        .post("/echo", (request, response) -> response.send(request.content().as(Order.class)))
        .get("/page", (request, response) -> html(response, Site.page(Row.ALL)))
        .get(
            "/row/{id}",
            (request, response) ->
                response.send(
                    Site.row(Integer.parseInt(request.path().pathParameters().get("id")))))
        .get("/queries", (request, response) -> html(response, Site.pageOfQueries()))
        .get("/sleep", (request, response) -> response.send(Sleep.briefly()))
        .get("/form", App::form)
        .post("/form", App::comment);
  }

  private static void html(ServerResponse response, String page) {
    response.header(HeaderNames.CONTENT_TYPE, Site.HTML).send(page);
  }

  private static void form(ServerRequest request, ServerResponse response) {
    response.headers().addCookie("session", SignedCookie.sign("ada"));
    response.send(Site.csrfToken("ada"));
  }

  private static void comment(ServerRequest request, ServerResponse response) throws SQLException {
    Parameters form = request.content().as(Parameters.class);
    int status =
        Site.comment(
            request.headers().cookies().first("session").orElse(null),
            form.first("csrf_token").orElse(null),
            form.first("text").orElse(null));
    response.status(status).header(HeaderNames.LOCATION, "/page").send();
  }
}
