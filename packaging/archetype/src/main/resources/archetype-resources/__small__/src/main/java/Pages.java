package ${package};

import dev.dewar.Blueprint;
import dev.dewar.Get;
import dev.dewar.Query;
import dev.dewar.Template;
import java.util.Optional;

/** The site's pages. Their endpoints start with "pages.". */
final class Pages {
  /** Its components are the variables of the template. */
  @Template("index.html")
  record IndexPage(String name) {}

  static Blueprint blueprint() {
    var pages = new Blueprint("pages", Pages.class);
    pages.views(new Pages());
    return pages;
  }

  @Get("/")
  IndexPage index(@Query Optional<String> name) {
    return new IndexPage(name.orElse("World"));
  }
}
