package dev.dewar;

import static java.util.Objects.requireNonNull;

import dev.dewar.internal.Columns;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.MethodNotAllowed;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.UrlPath;
import dev.dewar.toolkit.routing.RequestRedirect;
import dev.dewar.toolkit.routing.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Describes an app's routes to a person. */
final class RouteListing {
  private static final int NEAREST = 5;
  private static final int COMPARED_LENGTH = 200;

  private RouteListing() {}

  static String table(AppRuntime runtime) {
    String root = runtime.settings.applicationRoot;
    return Columns.of(
            List.of("Endpoint", "Methods", "Rule"),
            runtime.routes.map.rules().stream()
                .sorted(Comparator.comparing(Rule::path))
                .map(
                    rule ->
                        List.of(
                            rule.endpoint(),
                            methods(rule),
                            runtime.routes.served(rule).pattern(rule)))
                .toList())
        + (root.isEmpty() ? "" : "\nAll are below " + root + " (APPLICATION_ROOT).\n");
  }

  /** Without those that come with every route. */
  static String methods(Rule rule) {
    return rule.allowedMethods().stream()
        .filter(method -> !rule.implies(method))
        .collect(Collectors.joining(", "));
  }

  /**
   * Which rule wins a request such as {@code POST /a/1}, and which hooks run.
   *
   * @throws CommandException to say why no rule does
   */
  static String match(AppRuntime runtime, String line) {
    RequestState state = stateOf(runtime, line);
    Rule rule = state.rule;
    Routes.Served route = state.route;
    if (rule == null || route == null) {
      throw new CommandException(whyNot(runtime, state));
    }
    var rows =
        new ArrayList<List<String>>(
            List.of(
                List.of("Endpoint", rule.endpoint()), List.of("Values", state.values.toString())));
    BiConsumer<String, List<?>> add =
        (kind, hooks) -> hooks.forEach(hook -> rows.add(List.of(kind, siteOf(runtime.app, hook))));
    Hooks hooks = route.scope().hooks();
    var middleware = new ArrayList<>(runtime.app.middleware);
    Collections.reverse(middleware);
    add.accept("Middleware", middleware);
    add.accept("URL value preprocessor", hooks.urlValuePreprocessors);
    add.accept("Before hook", hooks.before);
    if (state.answersOptionsItself) {
      rows.add(List.of("View", "none: OPTIONS is answered automatically"));
    } else {
      add.accept("Decorator", hooks.decorators);
      add.accept("Decorator", route.options().decorators);
      ViewSource.Reflected view = route.options().target.methodFor(state.request.method());
      if (view != null) {
        Decorators.annotationsOn(view.instance().getClass(), view.method())
            .forEach(
                annotation ->
                    rows.add(
                        List.of("Decorator", "@" + annotation.annotationType().getSimpleName())));
      }
      rows.add(List.of("View", view != null ? view.toString() : route.options().site.toString()));
    }
    add.accept("After hook", hooks.after);
    add.accept("Request teardown", hooks.teardown);
    add.accept("Context teardown", runtime.appTeardown);
    return Columns.of(List.of("Rule", methods(rule) + " " + route.pattern(rule)), rows);
  }

  private static RequestState stateOf(AppRuntime runtime, String line) {
    String[] words = line.strip().split("\\s+", 2);
    try {
      String target = words[words.length - 1];
      String site =
          "http://" + Objects.requireNonNullElse(runtime.settings.serverName, "localhost");
      Request request =
          runtime.settings.placement.mount(
              Request.builder(
                      words.length == 1 ? "GET" : words[0],
                      target.startsWith("/") ? site + target : target)
                  .build());
      if (request == null) {
        throw new CommandException(
            "404: the path is outside "
                + runtime.settings.applicationRoot
                + " (APPLICATION_ROOT).");
      }
      String fault = UrlPath.fault(request.rawPath());
      if (fault != null) {
        throw new CommandException("400: " + fault);
      }
      return new RequestState(runtime, request, false);
    } catch (IllegalArgumentException e) {
      throw new CommandException(e.getMessage() + " Write it as --match 'POST /a/1'.");
    }
  }

  private static String whyNot(AppRuntime runtime, RequestState state) {
    HttpException error = requireNonNull(state.routingError);
    if (error instanceof RequestRedirect redirect) {
      return "308: the URL is redirected to " + redirect.location();
    }
    if (error instanceof MethodNotAllowed wrong) {
      return "405: the path matches, but only for " + String.join(", ", wrong.validMethods()) + ".";
    }
    String path = state.request.path();
    return "404: no rule matches. The nearest:"
        + nearest(runtime.routes, path).stream()
            .map(
                rule ->
                    "\n  "
                        + methods(rule)
                        + " "
                        + runtime.routes.served(rule).pattern(rule)
                        + (distance(rule, path) == 0
                            ? "  (a variable refuses its value, or the host differs)"
                            : ""))
            .collect(Collectors.joining());
  }

  static List<Rule> nearest(Routes routes, String path) {
    String start = path.substring(0, Math.min(path.length(), COMPARED_LENGTH));
    return routes.map.rules().stream()
        .map(rule -> Map.entry(rule, distance(rule, start)))
        .sorted(Map.Entry.comparingByValue())
        .limit(NEAREST)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A segment with a variable counts as equal to the path's segment in its place. */
  private static int distance(Rule rule, String path) {
    List<String> given = Text.split(path, '/');
    List<String> segments = Text.split(rule.path(), '/');
    for (int i = 0; i < segments.size(); i++) {
      if (segments.get(i).contains("<")) {
        segments.set(
            i,
            i >= given.size() || given.get(i).isEmpty()
                ? "?"
                : String.join(
                    "/",
                    given.subList(i, segments.get(i).startsWith("<path:") ? given.size() : i + 1)));
      }
    }
    return Text.distance(String.join("/", segments), path);
  }

  private static String siteOf(Dewar app, Object hook) {
    return app.mounts.stream()
        .map(mount -> mount.scaffold.sites.get(hook))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow()
        .toString();
  }
}
