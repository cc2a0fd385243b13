package dev.dewar.rest;

import dev.dewar.Blueprint;
import dev.dewar.BlueprintSetup;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Key;
import dev.dewar.RouteOptions;
import dev.dewar.View;
import dev.dewar.forms.Forms;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.routing.Rule;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * The routes of one API. Each is added as soon as it is allowed, so that commands which never start
 * the app see it, and gets its path only when the app compiles its rules.
 */
final class Routes {
  static final String ID = "id";

  private static final Key<AtomicInteger> INSTALLED = Key.named("rest installs");

  private final BlueprintSetup setup;
  private final List<Group> groups = new ArrayList<>();
  private String prefix;

  Routes(Dewar app, Decorator guard, String prefix) {
    this.prefix = prefix;
    int number = app.attributes().computeIfAbsent(INSTALLED, AtomicInteger::new).incrementAndGet();
    Blueprint blueprint = withProblems(number == 1 ? "rest" : "rest" + number);
    blueprint.decorate(Outages::answering);
    blueprint.decorate(Routes::assumingJson);
    blueprint.decorate(guard);
    // CsrfRule demands the token of the clients that need one.
    blueprint.decorate(Forms.csrfExempt());
    var registrations = new ArrayList<BlueprintSetup>();
    blueprint.record(registrations::add);
    app.registerBlueprint(blueprint);
    setup = registrations.get(0);
  }

  /** One handler for the class would lose to the app's page for a code. */
  private static Blueprint withProblems(String name) {
    var blueprint = new Blueprint(name, Rest.class);
    for (int code = 400; code < 600; code++) {
      blueprint.errorHandler(code, HttpException::toProblem);
    }
    return blueprint;
  }

  /** A guard would take a client that sends no Accept for a browser, and send it to the login. */
  private static View assumingJson(View view) {
    return request ->
        view.handle(
            request.headers().containsKey("Accept")
                ? request
                : request.toBuilder().header("Accept", "application/json").build());
  }

  Group newGroup(String path, Function<Action, View> views) {
    var group = new Group(path, views);
    groups.add(group);
    return group;
  }

  void moveBelow(String prefix) {
    this.prefix = prefix;
    groups.forEach(Group::recompile);
  }

  /** Has a wrong path or method answered as a problem too. Call it when the paths are final. */
  void answerMisses() {
    var prefixes = new ArrayList<>(groups.stream().map(Group::fullPath).toList());
    if (!prefix.isEmpty()) {
      prefixes.add(prefix);
    }
    Blueprint misses = withProblems(setup.name() + "_misses");
    for (int i = 0; i < prefixes.size(); i++) {
      String name = misses.name() + i;
      String below = prefixes.get(i);
      setup.app().registerBlueprint(misses, options -> options.name(name).urlPrefix(below));
    }
  }

  /** The routes of one entity. */
  final class Group {
    private final Function<Action, View> views;
    private final Map<Action, RouteOptions> offered = new EnumMap<>(Action.class);
    private final List<Decorator> writeGuards = new ArrayList<>();
    private String path;

    private Group(String path, Function<Action, View> views) {
      this.path = path;
      this.views = views;
    }

    void offer(Action... actions) {
      for (Action action : actions) {
        offered.computeIfAbsent(action, this::add);
      }
    }

    private RouteOptions add(Action action) {
      RouteOptions route =
          setup
              .route("/", views.apply(action))
              .methods(action.method)
              .rule(placeholder -> ruleOf(action));
      if (action.writes()) {
        writeGuards.forEach(route::decorate);
      }
      return route;
    }

    private Rule ruleOf(Action action) {
      if (groups.stream().filter(group -> group.path.equals(path)).count() > 1) {
        throw new IllegalArgumentException(
            "Two entities are served at " + fullPath() + ". Give one another with path(...).");
      }
      return Rule.of(fullPath() + (action.isOnOneRow ? "/<" + ID + ">" : ""), endpoint(action))
          .methods(action.method)
          .impliedMethods("OPTIONS");
    }

    void guardWrites(Decorator guard) {
      writeGuards.add(guard);
      offered.forEach(
          (action, route) -> {
            if (action.writes()) {
              route.decorate(guard);
            }
          });
    }

    void moveTo(String path) {
      this.path = path;
      recompile();
    }

    /** The app keeps its compiled rules until it is told of a change. */
    private void recompile() {
      offered.values().forEach(route -> route.rule(rule -> rule));
    }

    List<Action> actions() {
      return List.copyOf(offered.keySet());
    }

    String fullPath() {
      return prefix + "/" + path;
    }

    String endpoint(Action action) {
      return "%s.%s_%s"
          .formatted(
              setup.name(), path.replaceAll("[-/]", "_"), action.name().toLowerCase(Locale.ROOT));
    }
  }
}
