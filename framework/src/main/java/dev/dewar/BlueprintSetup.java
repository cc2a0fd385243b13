package dev.dewar;

import dev.dewar.internal.setup.Mount;
import dev.dewar.internal.setup.MountOptions;
import dev.dewar.internal.setup.RouteSetup;
import dev.dewar.internal.views.ViewSource;
import java.util.Map;

/**
 * One registration of a blueprint, as the steps given to {@link Blueprint#record} see it. For the
 * thread that sets the app up.
 */
public final class BlueprintSetup {
  private final Dewar app;
  private final Mount mount;
  private final boolean first;

  private BlueprintSetup(Dewar app, Mount mount, boolean first) {
    this.app = app;
    this.mount = mount;
    this.first = first;
  }

  /** Returns the app that the blueprint is being added to. */
  public Dewar app() {
    return app;
  }

  /** Returns the name, with those of the blueprints around it: {@code store.shelf}. */
  public String name() {
    return mount.name;
  }

  /** Returns the prefix, with those of the blueprints around it; empty if there is none. */
  public String urlPrefix() {
    return mount.prefix;
  }

  /** Returns the subdomain, with those of the blueprints around it; empty if there is none. */
  public String subdomain() {
    return mount.subdomain;
  }

  /** Returns the URL defaults, with those of the blueprints around it. */
  public Map<String, Object> urlDefaults() {
    return mount.defaults;
  }

  /** Says whether this app has not had the blueprint before. */
  public boolean isFirstRegistration() {
    return first;
  }

  /** Adds a route to this registration alone. */
  public RouteOptions route(String rule, View view) {
    var route = new RouteSetup(rule, new ViewSource.Lambda(view));
    app.change("route", mount.ownRoutes, route);
    return new RouteOptions(app, route);
  }

  /** Replays a blueprint, and those inside it, on an app. */
  static void register(Dewar app, Mount parent, Blueprint blueprint, MountOptions options) {
    var mount = new Mount(parent, blueprint.scope, options);
    for (Mount other : app.setup.mounts) {
      if (other.name.equals(mount.name)) {
        throw new SetupException(
            "The name '"
                + mount.name
                + "' is already registered for "
                + (other.setup.equals(blueprint.scope) ? "this" : "another")
                + " blueprint. Give this registration its own: registerBlueprint(blueprint, options"
                + " -> options.name(\"...\")).");
      }
    }
    var setup =
        new BlueprintSetup(
            app,
            mount,
            app.setup.mounts.stream().noneMatch(other -> other.setup.equals(blueprint.scope)));
    blueprint.registered = true;
    app.setup.mounts.add(mount);
    blueprint.recorded.forEach(step -> step.accept(setup));
    blueprint.children.forEach(child -> register(app, mount, child.blueprint(), child.options()));
  }
}
