package dev.dewar.pebble.internal.values;

import dev.dewar.templating.Arguments;
import org.jspecify.annotations.Nullable;

/** A value of the engine's own, whose attributes are these and none of its Java members. */
public interface Attributed {
  /** Returns an {@link Undefined} for a name that it does not have. */
  @Nullable Object get(String name);

  default @Nullable Object invoke(String name, Arguments arguments) {
    return Invocable.call(get(name), arguments);
  }
}
