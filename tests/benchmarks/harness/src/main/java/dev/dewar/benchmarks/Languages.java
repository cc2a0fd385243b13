package dev.dewar.benchmarks;

import static dev.dewar.Web.renderTemplate;
import static java.util.stream.Collectors.joining;

import dev.dewar.Dewar;
import dev.dewar.i18n.I18n;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Times a page of 50 texts, of which every fifth holds a value. One app has them in German in its
 * template, and no extension. The other translates them for a German browser. Both send the same
 * page.
 */
public final class Languages {
  private static final int TEXTS = 50;

  private Languages() {}

  private static String text(String words, int number, String place) {
    return words + number + (number % 5 == 0 ? ", " + place : "");
  }

  private static String page(IntFunction<String> texts) {
    return IntStream.range(0, TEXTS)
        .mapToObj(number -> "<p>" + texts.apply(number) + "</p>")
        .collect(joining("\n"));
  }

  private static String german(int number, String place) {
    return text("Dies ist der Satz mit der Nummer ", number, place);
  }

  private static String english(int number) {
    return text("This is the sentence with the number ", number, "%(name)s");
  }

  static String rightPage() {
    return page(number -> german(number, "Ada"));
  }

  /**
   * Serves one of the two apps. The arguments are the port, the workload and the folder of the
   * catalogs.
   */
  public static void main(String[] args) {
    var app = new Dewar(Languages.class);
    app.config().put("PORT", args[0]).put("BABEL_TRANSLATION_DIRECTORIES", args[2]);
    boolean translates = Workload.valueOf(args[1]) == Workload.TRANSLATED;
    if (translates) {
      app.install(new I18n());
    }
    String template =
        translates
            ? page(
                number ->
                    "{{ _('" + english(number) + (number % 5 == 0 ? "', name=name) }}" : "') }}"))
            : page(number -> german(number, "{{ name }}"));
    app.templateLoader(name -> template);
    app.get("/text", request -> "Hello, World!");
    app.get("/<page>", request -> renderTemplate("page.html", "name", "Ada"));
    app.run();
  }

  /** Returns a table. */
  static String measure(Plan plan, Path scratch) throws IOException, InterruptedException {
    Path catalogs = scratch.resolve("translations").toAbsolutePath();
    Files.writeString(
        Files.createDirectories(catalogs.resolve("de/LC_MESSAGES")).resolve("messages.po"),
        IntStream.range(0, TEXTS)
            .mapToObj(
                number ->
                    "msgid \""
                        + english(number)
                        + "\"\nmsgstr \""
                        + german(number, "%(name)s")
                        + "\"\n")
            .collect(joining()));
    try (Running one = start(Workload.UNTRANSLATED, catalogs);
        Running other = start(Workload.TRANSLATED, catalogs)) {
      var plain = new Load(Peer.DEWAR, Workload.UNTRANSLATED, one, scratch);
      var translated = new Load(Peer.DEWAR, Workload.TRANSLATED, other, scratch);
      return "| A page of 50 texts | Untranslated | Translated | Ratio |\n|---|---|---|---|\n"
          + Load.compare(plan, plain, translated);
    }
  }

  private static Running start(Workload workload, Path catalogs)
      throws IOException, InterruptedException {
    return Running.onOwnClassPath(
        "512m",
        Languages.class,
        List.of(workload.name(), catalogs.toString()),
        catalogs.resolveSibling(workload + ".log"));
  }
}
