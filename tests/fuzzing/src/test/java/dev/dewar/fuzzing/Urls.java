package dev.dewar.fuzzing;

import static dev.dewar.fuzzing.Parser.orRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.middleware.StaticFiles;
import dev.dewar.toolkit.routing.Match;
import dev.dewar.toolkit.routing.RequestRedirect;
import dev.dewar.toolkit.routing.Rule;
import dev.dewar.toolkit.routing.UrlAdapter;
import dev.dewar.toolkit.routing.UrlMap;
import java.util.List;
import java.util.Map;

/** Rules as a program writes them, and paths as a client sends them. */
final class Urls {
  private static final UrlAdapter SITE =
      new UrlMap()
          .add(Rule.of("/text/<text>", "text"))
          .add(Rule.of("/files/<path:name>/edit/", "edit"))
          .add(Rule.of("/n/<int(signed=true):n>/<float:x>", "numbers"))
          .add(Rule.of("/id/<uuid:id>", "id").methods("POST"))
          .add(Rule.of("/<a>-<b>-<c>.txt", "dashes"))
          .add(Rule.of("/<any(en,fr):language>/<path:rest>", "rest"))
          .add(Rule.of("/page/", "page").defaults(Map.of("n", 1)))
          .add(Rule.of("/page/<int:n>", "page"))
          .add(Rule.of("/old/<path:to>", "old").redirectTo("../<to>"))
          .bind("http://site.test/shop");
  private static final Handler FILES =
      new StaticFiles("/static", Folder.of(Urls.class, "static")).wrap(request -> Response.empty());

  private Urls() {}

  /** Each line is a rule, but the last, which is a path. */
  static void rules(byte[] input) {
    List<String> lines = Text.split(new String(input, UTF_8), '\n');
    var map = new UrlMap();
    for (String rule : lines.subList(0, lines.size() - 1)) {
      try {
        map.add(Rule.of(rule, rule));
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("rule");
      }
    }
    UrlAdapter site = map.bind("http://site.test");
    Match match = orRefused(() -> site.match("GET", lines.get(lines.size() - 1)));
    if (match != null) {
      assertThat(match.values().keySet()).isEqualTo(match.rule().variables().keySet());
      assertThat(site.build(match.endpoint(), match.values())).matches("[!-~]+");
    }
  }

  static void path(byte[] input) {
    String path = new String(input, UTF_8);
    try (var request = Request.builder("GET", "/").rawPath(path).build();
        var response = Exchange.serve(FILES, request)) {
      assertThat(response.status()).isIn(200, 204, 400);
      assertThat(request.target()).matches("/(?!/)[!-~]*");
      if (response.status() == 400) {
        return;
      }
    }
    try {
      Match match = SITE.match("GET", path);
      Match again =
          SITE.match(
              "GET", SITE.build(match.endpoint(), match.values()).substring("/shop".length()));
      assertThat(again).isEqualTo(match);
    } catch (RequestRedirect redirect) {
      assertThat(redirect.location()).startsWith("http://site.test/");
    } catch (HttpException e) {
      assertThat(e.code()).isIn(404, 405);
    }
  }
}
