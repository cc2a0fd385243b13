package dev.dewar.pebble.internal.render;

import dev.dewar.pebble.internal.values.JavaMembers;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes functions that call a getter directly, as a method reference does. */
final class Getters {
  // A class that is made here stays as long as its loader, so each getter gets only one.
  private static final ClassValue<Map<Method, Function<Object, @Nullable Object>>> LINKED =
      JavaMembers.perClass(type -> new ConcurrentHashMap<>());

  private Getters() {}

  /** Falls back on reflection for a field, and for a class of another module or loader. */
  static Function<Object, @Nullable Object> linked(Member member) {
    return member instanceof Method method
            && method.getParameterCount() == 0
            && method.getDeclaringClass().getModule().equals(Getters.class.getModule())
        ? LINKED.get(method.getDeclaringClass()).computeIfAbsent(method, Getters::link)
        : target -> JavaMembers.use(member, target);
  }

  @SuppressWarnings("unchecked") // The factory is asked for this very type.
  private static Function<Object, @Nullable Object> link(Method method) {
    try {
      var lookup =
          MethodHandles.privateLookupIn(method.getDeclaringClass(), MethodHandles.lookup());
      MethodHandle getter = lookup.unreflect(method);
      return (Function<Object, @Nullable Object>)
          LambdaMetafactory.metafactory(
                  lookup,
                  "apply",
                  MethodType.methodType(Function.class),
                  MethodType.genericMethodType(1),
                  getter,
                  getter.type().wrap())
              .getTarget()
              .invoke();
    } catch (Throwable refused) {
      return target -> JavaMembers.use(method, target);
    }
  }
}
