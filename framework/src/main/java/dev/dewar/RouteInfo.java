package dev.dewar;

import dev.dewar.toolkit.internal.ValueType;
import dev.dewar.toolkit.routing.Rule;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One method of one route, as an extension sees it. Immutable. */
public final class RouteInfo {
  private final Rule rule;
  private final String method;
  private final List<Decorator> decorators;
  private final ViewSource.@Nullable Reflected view;

  RouteInfo(
      Rule rule, String method, List<Decorator> decorators, ViewSource.@Nullable Reflected view) {
    this.rule = rule;
    this.method = method;
    this.decorators = decorators;
    this.view = view;
  }

  /** With the prefixes and names of its blueprints. */
  public Rule rule() {
    return rule;
  }

  /** The HTTP method, in upper case. */
  public String method() {
    return method;
  }

  /**
   * Those of the app, the blueprints, the route and the annotations, outermost first. One that
   * changes nothing can serve as a mark.
   */
  public List<Decorator> decorators() {
    return decorators;
  }

  /** The Java method that answers; null for a lambda. */
  public @Nullable Method viewMethod() {
    return view == null ? null : view.method();
  }

  /** Returns what the view's parameters take from the request. A lambda declares nothing. */
  public List<ViewInput> inputs() {
    return view == null ? List.of() : view.inputs(rule);
  }

  /** Returns the type of JSON that the view declares as its result; null if it declares none. */
  public @Nullable Type jsonResult() {
    Type result = view == null ? null : view.resultType();
    return result != null && ViewResults.isJson(ValueType.raw(result)) ? result : null;
  }

  @Override
  public String toString() {
    return method + " " + rule.path() + " -> " + rule.endpoint();
  }
}
