package dev.dewar.pebble.internal.values;

import dev.dewar.Context;
import dev.dewar.RouteInfo;
import dev.dewar.Web;
import dev.dewar.templating.TemplateObject;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.Markup;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A template's {@code request.url_rule}, which prints as the rule and has Flask's attributes. */
record UrlRule(String rule, String endpoint, Set<String> methods) implements TemplateObject {
  /** Null if no rule matched. */
  static @Nullable UrlRule of(Request request) {
    String rule = request.urlRule();
    if (rule == null) {
      return null;
    }
    RouteInfo route = Web.hasRequestContext() ? Context.current().route() : null;
    return new UrlRule(
        rule,
        String.valueOf(request.endpoint()),
        route == null ? Set.of() : new TreeSet<>(route.rule().allowedMethods()));
  }

  @Override
  public Markup html() {
    return Markup.escape(rule);
  }

  @Override
  public String toString() {
    return rule;
  }
}
