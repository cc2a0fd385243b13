package dev.dewar.benchmarks;

import static dev.dewar.Web.renderTemplate;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.benchmarks.shared.Row;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import gg.jte.resolve.DirectoryCodeResolver;
import gg.jte.runtime.Constants;
import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The page of 100 rows, rendered to a string by each template engine. Each escapes its values. */
@State(Scope.Thread)
public class Engines {
  private static final String JINJA =
      """
      <!doctype html>
      <title>Rows</title>
      <table>
      {% for row in rows %}<tr><td>{{ row.id }}</td><td>{{ row.name }}</td><td>{{ row.note }}</td></tr>{% endfor %}
      </table>\
      """;
  private static final String JTE =
      "@param java.util.List<"
          + Row.class.getName()
          + "> rows\n"
          + JINJA
              .replace("{% for row in rows %}", "@for(var row : rows)")
              .replace("{% endfor %}", "@endfor")
              .replace("{{ ", "${")
              .replace(" }}", "()}");

  private final Map<String, Object> values = Map.of("rows", Row.ALL);
  private final PebbleTemplate pebble =
      new PebbleEngine.Builder().newLineTrimming(false).build().getLiteralTemplate(JINJA);
  private final TemplateEngine jte;

  @SuppressWarnings("UnusedVariable") // It stays open on the benchmark's thread.
  private final Context context;

  @SuppressWarnings("this-escape") // JMH extends it, and overrides nothing.
  public Engines() {
    try {
      Path folder = Files.createDirectories(Path.of("tests/benchmarks/target/run/jte"));
      Files.writeString(folder.resolve("rows.jte"), JTE);
      // As in production: otherwise JTE looks for a changed file at each render.
      TemplateEngine.create(
              new DirectoryCodeResolver(folder),
              folder,
              ContentType.Html,
              null,
              Constants.PACKAGE_NAME_PRECOMPILED)
          .precompileAll();
      jte = TemplateEngine.createPrecompiled(folder, ContentType.Html);
      var app = new Dewar(Engines.class);
      app.templateLoader(name -> JINJA);
      context = app.appContext();
      if (!dewar().equals(jte()) || !dewar().equals(pebble())) {
        throw new IllegalStateException("The engines give different pages.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Benchmark
  public String dewar() {
    return renderTemplate("rows.html", values);
  }

  @Benchmark
  public String jte() {
    var out = new StringOutput();
    jte.render("rows.jte", Row.ALL, out);
    return out.toString();
  }

  @Benchmark
  public String pebble() throws IOException {
    var out = new StringWriter();
    pebble.evaluate(out, values);
    return out.toString();
  }
}
