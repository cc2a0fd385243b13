package dev.dewar.internal.check;

import dev.dewar.Finding;
import dev.dewar.internal.context.AppRuntime;
import dev.dewar.internal.routing.CompiledRoute;
import dev.dewar.internal.routing.RouteText;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.routing.Rule;
import dev.dewar.toolkit.routing.UrlMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rules that lose every URL to another, by making up URLs that each rule takes and
 * matching them.
 */
final class UnreachableRoutes {
  private static final Pattern VARIABLE = Pattern.compile("<(?:\\w+(?:\\((.*?)\\))?:)?\\w+>");
  private static final Pattern WORD = Pattern.compile("[\\w.+-]+", Pattern.UNICODE_CHARACTER_CLASS);
  private static final List<String> USUAL =
      List.of(
          "0",
          "7",
          "-7",
          "987654321987",
          "7.5",
          "-7.5",
          "987654321.5",
          "q",
          "zq",
          "Zq_x-q",
          "zq".repeat(40),
          "zq/zq",
          "zq/q/q/q/q/q/q/q/q",
          new UUID(-7, -7).toString());

  private static final int MAX_SAMPLES = 3000;

  private final AppRuntime runtime;
  private final Map<String, List<String>> valuesByVariable = new HashMap<>();

  UnreachableRoutes(AppRuntime runtime) {
    this.runtime = runtime;
  }

  List<Finding> find() {
    var findings = new ArrayList<Finding>();
    for (Rule rule : runtime.routes.map.rules()) {
      CompiledRoute route = runtime.routes.compiled(rule);
      UrlMap alone = runtime.app.newUrlMap().add(rule);
      for (String method : Text.split(RouteText.methods(rule).replace(" ", ""), ',')) {
        List<Rule> winners =
            samples(route.subdomain() + rule.path())
                .filter(url -> winner(alone, method, url) != null)
                .map(
                    url ->
                        Objects.requireNonNullElse(winner(runtime.routes.map, method, url), rule))
                .toList();
        if (!winners.isEmpty() && !winners.contains(rule)) {
          findings.add(
              Findings.at(
                  route.setup().site,
                  method
                      + " "
                      + rule.path()
                      + " is never reached: "
                      + winners.get(0).path()
                      + " ("
                      + runtime.routes.compiled(winners.get(0)).setup().site
                      + ") takes its URLs. Add the narrower rule first, or tell them apart."));
        } else if (method.equals("GET") && rule.path().equals(runtime.settings.healthPath)) {
          findings.add(
              Findings.at(
                  route.setup().site,
                  "GET " + rule.path() + " is never reached: it is the HEALTH_PATH."));
        }
      }
    }
    return findings;
  }

  /**
   * Each is a subdomain followed by a path. There are none if a converter takes nothing that is
   * tried, or if they would be too many.
   */
  private Stream<String> samples(String pattern) {
    List<List<String>> choices = VARIABLE.matcher(pattern).results().map(this::valuesOf).toList();
    long count =
        choices.stream()
            .mapToLong(List::size)
            .reduce(1, (a, b) -> Math.min(a * b, MAX_SAMPLES + 1));
    Stream<String> samples = count > MAX_SAMPLES ? Stream.empty() : Stream.of(pattern);
    for (List<String> values : choices) {
      samples =
          samples.flatMap(
              sample ->
                  values.stream()
                      .map(
                          value ->
                              VARIABLE
                                  .matcher(sample)
                                  .replaceFirst(Matcher.quoteReplacement(value))));
    }
    return samples;
  }

  /** The converter's arguments are tried too: they may be its words, its bounds or its lengths. */
  private List<String> valuesOf(MatchResult variable) {
    return valuesByVariable.computeIfAbsent(
        variable.group(),
        text -> {
          UrlMap map =
              runtime.app.newUrlMap().hostMatching(false).add(Rule.of("/" + text, "sample"));
          Stream<String> own =
              WORD.matcher(Objects.requireNonNullElse(variable.group(1), ""))
                  .results()
                  .map(MatchResult::group)
                  .flatMap(
                      word ->
                          word.matches("\\d{1,3}")
                              ? Stream.of(
                                  word,
                                  "7".repeat(Integer.parseInt(word)),
                                  "q".repeat(Integer.parseInt(word)))
                              : Stream.of(word));
          return Stream.concat(own, USUAL.stream())
              .filter(value -> winner(map, "GET", "/" + value) != null)
              .toList();
        });
  }

  private static @Nullable Rule winner(UrlMap map, String method, String url) {
    int path = url.indexOf('/');
    try {
      return map.bind("http://localhost")
          .subdomain(url.substring(0, path))
          .match(method, Percent.PATH.encode(url.substring(path)))
          .rule();
    } catch (RuntimeException noMatchOrAConverterThatNeedsARequest) {
      return null;
    }
  }
}
