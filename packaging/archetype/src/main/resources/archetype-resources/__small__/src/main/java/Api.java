package ${package};

import dev.dewar.Blueprint;
import dev.dewar.Get;
import dev.dewar.Query;
import dev.dewar.toolkit.http.HttpException;
import jakarta.validation.constraints.Size;
import java.util.Optional;

/** The site's JSON API. Its document is at /api/docs. */
final class Api {
  record Greeting(String text) {}

  static Blueprint blueprint() {
    var api = new Blueprint("api", Api.class).urlPrefix("/api");
    api.errorHandler(HttpException.class, HttpException::toProblem);
    api.views(new Api());
    return api;
  }

  @Get("/greeting")
  Greeting greeting(@Query @Size(max = 40) Optional<String> name) {
    return new Greeting("Hello, " + name.orElse("World") + "!");
  }
}
