package dev.dewar.internal.views;

import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.ValueType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills in the type variables of an inherited method. */
public final class Generics {
  private Generics() {}

  /**
   * The type as a subclass sees it: {@code List<Note>} for the {@code List<T>} of a {@code
   * Store<Note>}.
   */
  public static Type resolve(Type type, Class<?> subclass) {
    var bindings = new HashMap<Type, Type>();
    collect(subclass, bindings);
    return substitute(type, bindings);
  }

  private static void collect(@Nullable Type type, Map<Type, Type> bindings) {
    if (type == null) {
      return;
    }
    Class<?> raw = ValueType.raw(type);
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      for (int i = 0; i < arguments.length; i++) {
        bindings.put(raw.getTypeParameters()[i], substitute(arguments[i], bindings));
      }
    }
    collect(raw.getGenericSuperclass(), bindings);
    Stream.of(raw.getGenericInterfaces()).forEach(other -> collect(other, bindings));
  }

  private static Type substitute(Type type, Map<Type, Type> bindings) {
    return type instanceof ParameterizedType generic
        ? new Filled(
            generic,
            Stream.of(generic.getActualTypeArguments())
                .map(argument -> substitute(argument, bindings))
                .toList())
        : bindings.getOrDefault(type, type);
  }

  private record Filled(ParameterizedType original, List<Type> arguments)
      implements ParameterizedType {
    @Override
    public Type[] getActualTypeArguments() {
      return arguments.toArray(Type[]::new);
    }

    @Override
    public Type getRawType() {
      return original.getRawType();
    }

    @Override
    public @Nullable Type getOwnerType() {
      return original.getOwnerType();
    }

    @Override
    public String toString() {
      return getRawType().getTypeName()
          + arguments.stream().map(Type::getTypeName).collect(joining(", ", "<", ">"));
    }
  }
}
