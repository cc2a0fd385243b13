package dev.dewar;

import dev.dewar.toolkit.internal.Text;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns the route annotations of an object into routes. */
final class AnnotatedViews {
  private record Declared(
      String rule, String endpoint, List<String> defaults, List<String> methods) {
    Declared(String rule, String endpoint, String[] defaults, String... methods) {
      this(rule, endpoint, List.of(defaults), List.of(methods));
    }
  }

  private AnnotatedViews() {}

  static void register(Object views, Scaffold scaffold) {
    int before = scaffold.routes.size();
    var seen = new HashSet<List<Object>>();
    for (Method method : allMethods(views.getClass())) {
      List<Declared> declared = declaredOn(method);
      // A method that overrides a view without routes of its own is called through the original.
      if (declared.isEmpty() || !seen.add(signature(method))) {
        continue;
      }
      for (Declared route : declared) {
        RouteOptions options =
            scaffold
                .add(
                    new RouteOptions(
                        scaffold, route.rule, new ViewSource.Reflected(views, method), null))
                .endpoint(route.endpoint.isEmpty() ? method.getName() : route.endpoint)
                .methods(route.methods.toArray(String[]::new))
                .defaults(defaults(route.defaults));
        MaxContentLength limit = method.getAnnotation(MaxContentLength.class);
        if (limit != null) {
          options.limits(limits -> limits.maxContentLength(limit.value()));
        }
      }
    }
    if (scaffold.routes.size() == before) {
      throw new SetupException(
          views instanceof Class
              ? "views() takes an instance, not a class."
              : views.getClass().getName()
                  + " has no method with @Route, @Get, @Post, @Put, @Patch or @Delete.");
    }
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

  /** Every method of a class, inherited ones too, but none that is overridden. */
  static List<Method> methodsOf(Class<?> type) {
    var seen = new HashSet<List<Object>>();
    return allMethods(type).stream().filter(method -> seen.add(signature(method))).toList();
  }

  // Sorted, since reflection gives methods in no fixed order.
  private static List<Method> allMethods(Class<?> type) {
    return lineage(type).stream()
        .flatMap(
            owner ->
                Stream.of(owner.getDeclaredMethods())
                    .sorted(Comparator.comparing(method -> signature(method).toString())))
        .filter(method -> !method.isSynthetic())
        .toList();
  }

  /** The class, its superclasses, and their interfaces. */
  static List<Class<?>> lineage(Class<?> type) {
    var types = new ArrayList<Class<?>>();
    for (Class<?> ancestor = type;
        ancestor != null && ancestor != Object.class;
        ancestor = ancestor.getSuperclass()) {
      types.add(ancestor);
    }
    for (int i = 0; i < types.size(); i++) {
      Stream.of(types.get(i).getInterfaces())
          .filter(other -> !types.contains(other))
          .forEach(types::add);
    }
    return types;
  }

  static List<Object> signature(Method method) {
    return List.of(method.getName(), List.of(method.getParameterTypes()));
  }
}
