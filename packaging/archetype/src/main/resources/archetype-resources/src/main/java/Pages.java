package ${package};

import static dev.dewar.Web.renderTemplate;

import dev.dewar.Blueprint;
import dev.dewar.Get;
import dev.dewar.Query;
import java.util.Map;
import java.util.Optional;

/** The site's pages. Their endpoints start with "pages.". */
final class Pages {
  static Blueprint blueprint() {
    var pages = new Blueprint("pages", Pages.class);
    pages.views(new Pages());
    return pages;
  }

  @Get("/")
  String index(@Query Optional<String> name) {
    return renderTemplate("index.html", Map.of("name", name.orElse("World")));
  }
}
