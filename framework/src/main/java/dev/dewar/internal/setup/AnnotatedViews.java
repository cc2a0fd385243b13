package dev.dewar.internal.setup;

import dev.dewar.Delete;
import dev.dewar.Get;
import dev.dewar.MaxContentLength;
import dev.dewar.Patch;
import dev.dewar.Post;
import dev.dewar.Put;
import dev.dewar.Route;
import dev.dewar.SetupException;
import dev.dewar.internal.views.Methods;
import dev.dewar.internal.views.ViewSource;
import dev.dewar.toolkit.internal.Text;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns the route annotations of an object into routes. */
public final class AnnotatedViews {
  private record Declared(
      String rule, String endpoint, List<String> defaults, List<String> methods) {
    Declared(String rule, String endpoint, String[] defaults, String... methods) {
      this(rule, endpoint, List.of(defaults), List.of(methods));
    }
  }

  private AnnotatedViews() {}

  public static List<RouteSetup> routesOf(Object views) {
    var routes = new ArrayList<RouteSetup>();
    var seen = new HashSet<List<Object>>();
    for (Method method : Methods.allMethods(views.getClass())) {
      List<Declared> declared = declaredOn(method);
      // A method that overrides a view without routes of its own is called through the original.
      if (!declared.isEmpty() && seen.add(Methods.signature(method))) {
        declared.forEach(route -> routes.add(route(route, views, method)));
      }
    }
    if (routes.isEmpty()) {
      throw new SetupException(
          views instanceof Class
              ? "views() takes an instance, not a class."
              : views.getClass().getName()
                  + " has no method with @Route, @Get, @Post, @Put, @Patch or @Delete.");
    }
    return routes;
  }

  private static RouteSetup route(Declared declared, Object views, Method method) {
    var route = new RouteSetup(declared.rule, new ViewSource.Reflected(views, method));
    route.endpoint(declared.endpoint.isEmpty() ? method.getName() : declared.endpoint);
    route.methods(declared.methods);
    route.defaults = Map.copyOf(defaults(declared.defaults));
    MaxContentLength limit = method.getAnnotation(MaxContentLength.class);
    if (limit != null) {
      route.limits = limits -> limits.maxContentLength(limit.value());
    }
    return route;
  }

  private static List<Declared> declaredOn(Method method) {
    return Stream.of(
            Stream.of(method.getAnnotationsByType(Route.class))
                .map(a -> new Declared(a.value(), a.endpoint(), a.defaults(), a.methods())),
            Stream.of(method.getAnnotationsByType(Get.class))
                .map(a -> new Declared(a.value(), a.endpoint(), a.defaults(), "GET")),
            Stream.of(method.getAnnotationsByType(Post.class))
                .map(a -> new Declared(a.value(), a.endpoint(), a.defaults(), "POST")),
            Stream.of(method.getAnnotationsByType(Put.class))
                .map(a -> new Declared(a.value(), a.endpoint(), a.defaults(), "PUT")),
            Stream.of(method.getAnnotationsByType(Patch.class))
                .map(a -> new Declared(a.value(), a.endpoint(), a.defaults(), "PATCH")),
            Stream.of(method.getAnnotationsByType(Delete.class))
                .map(a -> new Declared(a.value(), a.endpoint(), a.defaults(), "DELETE")))
        .flatMap(routes -> routes)
        .toList();
  }

  private static Map<String, Object> defaults(List<String> pairs) {
    var defaults = new HashMap<String, Object>();
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new SetupException("Write the default " + Text.quote(pair) + " as name=value.");
      }
      // As a number, it equals what the int converter reads, so /page/1 can be redirected.
      defaults.put(
          parts[0].strip(),
          parts[1].matches("0|-?[1-9]\\d{0,17}") ? Long.valueOf(parts[1]) : parts[1]);
    }
    return defaults;
  }
}
