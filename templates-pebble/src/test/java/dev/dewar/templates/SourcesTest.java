package dev.dewar.templates;

import static dev.dewar.Web.renderTemplate;

import dev.dewar.Context;
import dev.dewar.Dewar;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;

/** A fresh app for each test, whose templates are in a map. */
abstract class SourcesTest {
  final Map<String, String> sources = new HashMap<>();
  @AutoClose final Dewar app = new Dewar(getClass());

  SourcesTest() {
    app.config().put("TESTING", true);
    app.config().put("TEMPLATES_AUTO_RELOAD", true);
    app.templateLoader(sources::get);
  }

  String render(String source, Map<String, ?> values) {
    sources.put("page.html", source);
    Context context = app.testRequestContext("/");
    try (context) {
      return renderTemplate("page.html", values);
    }
  }
}
