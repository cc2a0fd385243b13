package dev.dewar.pebble.internal.methods;

import static java.util.Objects.requireNonNull;

import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Python's methods of one kind of value. Each refuses the arguments that it does not know. */
final class MethodTable<T> {
  interface Method<T> {
    @Nullable Object call(T target, Arguments arguments);
  }

  private final Map<String, Method<T>> byName = new HashMap<>();

  /** Several names for one method are separated by spaces. */
  void add(String names, Method<T> method, String... parameters) {
    for (String name : Text.split(names, ' ')) {
      open(
          name,
          (target, arguments) -> {
            try {
              arguments.allowOnly(parameters);
            } catch (IllegalArgumentException e) {
              throw new IllegalArgumentException(
                  "Wrong arguments for " + name + "(). " + e.getMessage(), e);
            }
            return method.call(target, arguments);
          });
    }
  }

  void plain(String names, Function<T, @Nullable Object> method) {
    add(names, (target, arguments) -> method.apply(target));
  }

  /** Adds a method that only changes its target, and so gives none. */
  void effect(String names, BiConsumer<T, Arguments> method, String... parameters) {
    add(
        names,
        (target, arguments) -> {
          method.accept(target, arguments);
          return null;
        },
        parameters);
  }

  /** Adds a method that takes any arguments. */
  void open(String name, Method<T> method) {
    byName.put(name, method);
  }

  Set<String> names() {
    return byName.keySet();
  }

  @Nullable Object call(T target, String name, Arguments arguments) {
    return requireNonNull(byName.get(name)).call(target, arguments);
  }
}
