package dev.dewar;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * An app, or one registration of a blueprint in it: a scope with its full name, prefix and
 * subdomain.
 */
final class Mount {
  final Scaffold scaffold;

  /** Empty for the app. */
  final String name;

  final String prefix;
  final String subdomain;
  final Map<String, Object> defaults;

  /** This scope and those around it, innermost first. */
  final List<Mount> scopes;

  final List<RouteOptions> ownRoutes = new ArrayList<>();

  Mount(Dewar app) {
    scaffold = app;
    name = "";
    prefix = "";
    subdomain = "";
    defaults = Map.of();
    scopes = List.of(this);
  }

  Mount(Mount parent, Blueprint blueprint, BlueprintOptions overrides) {
    BlueprintOptions own = blueprint.own;
    scaffold = blueprint;
    name = parent.qualify(requireNonNullElse(overrides.name, blueprint.name()));
    String ownPrefix =
        overrides.urlPrefix != null ? overrides.urlPrefix : requireNonNullElse(own.urlPrefix, "");
    prefix = ownPrefix.isEmpty() ? parent.prefix : join(parent.prefix, ownPrefix);
    subdomain =
        Stream.of(
                overrides.subdomain != null
                    ? overrides.subdomain
                    : requireNonNullElse(own.subdomain, ""),
                parent.subdomain)
            .filter(part -> !part.isEmpty())
            .collect(joining("."));
    var all = new HashMap<>(parent.defaults);
    all.putAll(own.urlDefaults);
    all.putAll(overrides.urlDefaults);
    defaults = Map.copyOf(all);
    scopes = Stream.concat(Stream.of(this), parent.scopes.stream()).toList();
  }

  static String checkName(String what, String name) {
    if (name.isEmpty() || name.contains(".")) {
      throw new SetupException(
          what + " cannot be empty or hold a dot, which marks nesting: " + Text.quote(name) + ".");
    }
    return name;
  }

  String qualify(String inner) {
    return name.isEmpty() ? inner : name + "." + inner;
  }

  /** An empty rule stands for the prefix itself. */
  String path(String rule) {
    return prefix.isEmpty() && !rule.isEmpty()
        ? rule
        : rule.isEmpty() && !prefix.isEmpty() ? prefix : join(prefix, rule);
  }

  private static String join(String left, String right) {
    return left.replaceFirst("/+$", "") + "/" + right.replaceFirst("^/+", "");
  }
}
