package dev.dewar.cache;

import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Finding;
import dev.dewar.RouteInfo;
import dev.dewar.View;
import dev.dewar.toolkit.routing.Rule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The decorator of a view whose answers are kept. */
record CachedView(Duration lifetime, String key) implements Decorator {
  private static final Pattern VARIABLE = Pattern.compile("<(\\w+)>");

  @Override
  public View decorate(View view) {
    return request -> {
      if (!request.method().equals("GET") && !request.method().equals("HEAD")) {
        return view.handle(request);
      }
      String name =
          key.isEmpty()
              ? String.valueOf(request.endpoint())
              : VARIABLE
                  .matcher(key)
                  .replaceAll(
                      variable -> Matcher.quoteReplacement(request.viewArg(variable.group(1))));
      var entry = new ViewEntry(Cache.entries(), view, request, Cache.tagsOf(name));
      return entry.finished(Cache.entries().get("view", entry, lifetime));
    };
  }

  static List<Finding> findings(Dewar app) {
    var findings = new ArrayList<Finding>();
    for (RouteInfo route : app.routes()) {
      Rule rule = route.rule();
      route.decorators().stream()
          .filter(CachedView.class::isInstance)
          .flatMap(cached -> VARIABLE.matcher(((CachedView) cached).key).results())
          .filter(
              variable ->
                  !rule.variables().containsKey(variable.group(1))
                      && !rule.defaults().containsKey(variable.group(1)))
          .forEach(
              variable ->
                  findings.add(
                      new Finding(
                          "cache",
                          0,
                          "The key of a cached view has "
                              + variable.group()
                              + ", but its rule "
                              + rule.path()
                              + " has no such variable.")));
    }
    return findings;
  }
}
