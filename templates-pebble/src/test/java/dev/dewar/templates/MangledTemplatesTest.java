package dev.dewar.templates;

import static dev.dewar.Web.renderTemplateString;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.dewar.Context;
import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.http.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Whatever is made of good templates by cutting and joining them renders, or is a clear error. */
class MangledTemplatesTest extends SourcesTest {
  private static final Pattern WORD = Pattern.compile("\\w+|\\{[{%]|[}%]}|(?s:.)");

  @Test
  void noExceptionOfJavasReachesTheAuthor() throws IOException {
    List<List<String>> seeds;
    try (var in = getClass().getResourceAsStream("/jinja-answers.json")) {
      seeds =
          Json.standard()
              .mapper()
              .readTree(in)
              .get("pages")
              .valueStream()
              .map(
                  page ->
                      WORD.matcher(page.get("template").asString())
                          .results()
                          .map(word -> word.group())
                          .toList())
              .toList();
    }
    var random = new Random(1);
    var faults = new TreeMap<String, String>();
    Context context = app.testRequestContext("/");
    try (context) {
      for (int i = 0; i < 20_000; i++) {
        String source = mangled(seeds, random);
        Throwable error =
            catchThrowable(
                () ->
                    renderTemplateString(
                        source,
                        Map.of(
                            "n",
                            3,
                            "xs",
                            List.of(3, 1, 2),
                            "name",
                            "<A>",
                            "user",
                            Map.of("name", "Z"))));
        if (error != null
            && (!(error instanceof TemplateException)
                || error.getMessage().matches("(?s).*(java\\.\\w+\\.|Exception).*"))) {
          faults.put(error.toString(), source);
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  private static String mangled(List<List<String>> seeds, Random random) {
    var words = new ArrayList<>(seeds.get(random.nextInt(seeds.size())));
    List<String> other = seeds.get(random.nextInt(seeds.size()));
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      words.set(
          random.nextInt(words.size()),
          random.nextInt(4) == 0 ? "" : other.get(random.nextInt(other.size())));
    }
    return String.join("", words);
  }
}
