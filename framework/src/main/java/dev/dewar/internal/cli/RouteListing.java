package dev.dewar.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.dewar.CommandException;
import dev.dewar.internal.SegmentedRoot;
import dev.dewar.internal.context.AppRuntime;
import dev.dewar.internal.context.RequestState;
import dev.dewar.internal.routing.CompiledRoute;
import dev.dewar.internal.routing.RouteText;
import dev.dewar.internal.setup.Hooks;
import dev.dewar.internal.views.Decorators;
import dev.dewar.internal.views.ViewSource;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.MethodNotAllowed;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import dev.dewar.toolkit.routing.RequestRedirect;
import dev.dewar.toolkit.routing.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Describes an app's routes to a person. */
final class RouteListing {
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
                            RouteText.methods(rule),
                            runtime.routes.compiled(rule).pattern(rule)))
                .toList())
        + (root.isEmpty() ? "" : "\nAll are below " + root + " (APPLICATION_ROOT).\n");
  }

  /**
   * Which rule wins a request such as {@code POST /a/1}, and which hooks run.
   *
   * @throws CommandException to say why no rule does
   */
  static String match(AppRuntime runtime, String line) {
    RequestState state = stateOf(runtime, line);
    Rule rule = state.rule;
    CompiledRoute route = state.route;
    if (rule == null || route == null) {
      throw new CommandException(whyNot(runtime, state));
    }
    var rows =
        new ArrayList<List<String>>(
            List.of(
                List.of("Endpoint", rule.endpoint()), List.of("Values", state.values.toString())));
    BiConsumer<String, List<?>> add =
        (kind, hooks) -> hooks.forEach(hook -> rows.add(List.of(kind, runtime.app.siteOf(hook))));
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
      add.accept("Decorator", route.setup().decorators);
      ViewSource.Reflected view = route.setup().target.methodFor(state.request.method());
      if (view != null) {
        Decorators.annotationsOn(view.instance().getClass(), view.method())
            .forEach(
                annotation ->
                    rows.add(
                        List.of("Decorator", "@" + annotation.annotationType().getSimpleName())));
      }
      rows.add(List.of("View", view != null ? view.toString() : route.setup().site.toString()));
    }
    add.accept("After hook", hooks.after);
    add.accept("Request teardown", hooks.teardown);
    add.accept("Context teardown", runtime.appTeardown);
    return Columns.of(List.of("Rule", RouteText.methods(rule) + " " + route.pattern(rule)), rows);
  }

  private static RequestState stateOf(AppRuntime runtime, String line) {
    String[] words = line.strip().split("\\s+", 2);
    try {
      String target = words[words.length - 1];
      String site =
          "http://" + Objects.requireNonNullElse(runtime.settings.serverName, "localhost");
      Request request =
          runtime.settings.root.mount(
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
      return new RequestState(runtime, SegmentedRoot.take(runtime.app.rootSegment, request), false);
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
        + RouteText.nearest(runtime.routes, path).stream()
            .map(
                rule ->
                    "\n  "
                        + RouteText.methods(rule)
                        + " "
                        + runtime.routes.compiled(rule).pattern(rule)
                        + (RouteText.distance(rule, path) == 0
                            ? "  (a variable refuses its value, or the host differs)"
                            : ""))
            .collect(Collectors.joining());
  }
}
