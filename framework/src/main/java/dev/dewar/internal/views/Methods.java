package dev.dewar.internal.views;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;

/** Lists the methods that a class has, with those that it inherits. */
public final class Methods {
  private Methods() {}

  /** Every method of a class, inherited ones too, but none that is overridden. */
  static List<Method> methodsOf(Class<?> type) {
    var seen = new HashSet<List<Object>>();
    return allMethods(type).stream().filter(method -> seen.add(signature(method))).toList();
  }

  // Sorted, since reflection gives methods in no fixed order.
  public static List<Method> allMethods(Class<?> type) {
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

  public static List<Object> signature(Method method) {
    return List.of(method.getName(), List.of(method.getParameterTypes()));
  }

  static String describe(Method method) {
    return method.getDeclaringClass().getSimpleName() + "." + method.getName();
  }
}
