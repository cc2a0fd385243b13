package dev.dewar;

import dev.dewar.toolkit.routing.Rule;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One method of one route, as an extension sees it. A decorator that changes nothing can serve as a
 * mark.
 *
 * @param decorators those of the app, the blueprints, the route and the annotations, outermost
 *     first
 * @param viewMethod null for a lambda
 */
public record RouteInfo(
    Rule rule, String method, List<Decorator> decorators, @Nullable Method viewMethod) {}
