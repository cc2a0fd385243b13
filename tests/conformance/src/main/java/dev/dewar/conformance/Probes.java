package dev.dewar.conformance;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.renderTemplate;

import dev.dewar.Body;
import dev.dewar.Dewar;
import dev.dewar.Post;
import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.MethodNotAllowed;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.routing.BuildException;
import dev.dewar.toolkit.routing.Match;
import dev.dewar.toolkit.routing.RequestRedirect;
import dev.dewar.toolkit.routing.Rule;
import dev.dewar.toolkit.routing.UrlAdapter;
import dev.dewar.toolkit.routing.UrlMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Views that build the URL map or the templates that a request describes. */
final class Probes {
  record RoutingTable(
      Map<String, Boolean> map,
      List<Map<String, Object>> rules,
      Map<String, String> bind,
      List<MatchQuestion> match,
      List<BuildQuestion> build) {}

  record MatchQuestion(String path, String method, @Nullable String query) {}

  record BuildQuestion(
      String endpoint, List<List<Object>> values, @Nullable String method, boolean external) {}

  record TemplateQuestion(Map<String, String> templates, Map<String, Object> values) {}

  @Post("/probe/routing")
  Answer routing(@Body RoutingTable table) {
    var map =
        new UrlMap()
            .strictSlashes(table.map.getOrDefault("strict_slashes", true))
            .mergeSlashes(table.map.getOrDefault("merge_slashes", true))
            .redirectDefaults(table.map.getOrDefault("redirect_defaults", true))
            .hostMatching(table.map.getOrDefault("host_matching", false));
    table.rules.forEach(options -> map.add(rule(options)));
    UrlAdapter urls =
        map.bind(
                table.bind.getOrDefault("url_scheme", "http")
                    + "://"
                    + table.bind.get("server_name")
                    + table.bind.getOrDefault("script_name", ""))
            .subdomain(table.bind.getOrDefault("subdomain", ""));
    return Answer.of("match", table.match.stream().map(question -> match(urls, question)).toList())
        .with("build", table.build.stream().map(question -> build(urls, question)).toList());
  }

  private static Rule rule(Map<String, Object> options) {
    Rule rule =
        Rule.of(String.valueOf(options.get("rule")), String.valueOf(options.get("endpoint")));
    for (var option : options.entrySet()) {
      Object value = option.getValue();
      rule =
          value == null
              ? rule
              : switch (option.getKey()) {
                case "rule", "endpoint" -> rule;
                case "methods" -> rule.methods(((List<?>) value).toArray(String[]::new));
                case "defaults" ->
                    rule.defaults(currentApp().json().mapper().convertValue(value, Answer.class));
                case "subdomain" -> rule.subdomain((String) value);
                case "host" -> rule.host((String) value);
                case "strict_slashes" -> rule.strictSlashes((Boolean) value);
                case "merge_slashes" -> rule.mergeSlashes((Boolean) value);
                case "redirect_to" -> rule.redirectTo((String) value);
                case "alias" -> (Boolean) value ? rule.alias() : rule;
                case "build_only" -> (Boolean) value ? rule.buildOnly() : rule;
                default -> throw new BadRequest("Unknown rule option " + option.getKey());
              };
    }
    return rule;
  }

  private static Answer match(UrlAdapter urls, MatchQuestion question) {
    // The path arrives decoded, and the adapter takes a target as it is sent.
    String target =
        question.path.replace("%", "%25").replace("?", "%3F")
            + (question.query == null ? "" : "?" + question.query);
    try {
      Match match = urls.match(question.method, target);
      return Answer.of("endpoint", match.endpoint()).with("values", match.values());
    } catch (RequestRedirect e) {
      return Answer.of("status", e.code()).with("location", e.location());
    } catch (MethodNotAllowed e) {
      return Answer.of("status", e.code()).with("allow", e.validMethods());
    } catch (NotFound e) {
      return Answer.of("status", e.code());
    }
  }

  private static Answer build(UrlAdapter urls, BuildQuestion question) {
    Answer values = Answer.of("_method", question.method).with("_external", question.external);
    question.values.forEach(pair -> values.put((String) pair.get(0), pair.get(1)));
    try {
      return Answer.of("url", urls.build(question.endpoint, values));
    } catch (BuildException e) {
      return Answer.of("error", "cannot build");
    }
  }

  @Post("/probe/template")
  @SuppressWarnings("try") // The context is reached through the thread.
  String template(@Body TemplateQuestion question) {
    try (var app = new Dewar(Probes.class)) {
      app.templateLoader(question.templates::get);
      app.templateFolder("no-templates");
      app.get("/hello/<name>", request -> request.viewArg("name")).endpoint("hello");
      app.contextProcessor(() -> Map.of("site", "Site & Co"));
      try (var context = app.testRequestContext("/hello/you")) {
        return renderTemplate("page.html", question.values);
      }
    }
  }
}
