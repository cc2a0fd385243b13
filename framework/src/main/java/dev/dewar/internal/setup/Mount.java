package dev.dewar.internal.setup;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An app, or one registration of a blueprint in it: a scope with its full name, prefix and
 * subdomain.
 */
public final class Mount {
  public final ScopeSetup setup;

  /** Empty for the app. */
  public final String name;

  public final String prefix;
  public final String subdomain;
  public final Map<String, Object> defaults;

  /** This scope and those around it, innermost first. */
  public final List<Mount> scopes;

  public final List<RouteSetup> ownRoutes = new ArrayList<>();

  public Mount(ScopeSetup app) {
    setup = app;
    name = "";
    prefix = "";
    subdomain = "";
    defaults = Map.of();
    scopes = List.of(this);
  }

  public Mount(Mount parent, ScopeSetup blueprint, MountOptions overrides) {
    MountOptions own = blueprint.own;
    setup = blueprint;
    name = parent.qualify(firstOf(overrides.name, own.name));
    String ownPrefix = firstOf(overrides.urlPrefix, own.urlPrefix);
    prefix = ownPrefix.isEmpty() ? parent.prefix : join(parent.prefix, ownPrefix);
    subdomain =
        Stream.of(firstOf(overrides.subdomain, own.subdomain), parent.subdomain)
            .filter(part -> !part.isEmpty())
            .collect(joining("."));
    var all = new HashMap<>(parent.defaults);
    all.putAll(own.urlDefaults);
    all.putAll(overrides.urlDefaults);
    defaults = Map.copyOf(all);
    scopes = Stream.concat(Stream.of(this), parent.scopes.stream()).toList();
  }

  public String qualify(String inner) {
    return name.isEmpty() ? inner : name + "." + inner;
  }

  /** An empty rule stands for the prefix itself. */
  public String path(String rule) {
    if (rule.isEmpty()) {
      return prefix.isEmpty() ? "/" : prefix;
    }
    return prefix.isEmpty() ? rule : join(prefix, rule);
  }

  private static String firstOf(@Nullable String override, @Nullable String own) {
    return override != null ? override : requireNonNullElse(own, "");
  }

  private static String join(String left, String right) {
    return left.replaceFirst("/+$", "") + "/" + right.replaceFirst("^/+", "");
  }
}
