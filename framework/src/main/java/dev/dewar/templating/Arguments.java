package dev.dewar.templating;

import dev.dewar.toolkit.internal.ArgumentNames;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The arguments of a call in a template. Any value may be null. For the thread that renders. */
public record Arguments(List<@Nullable Object> positional, Map<String, @Nullable Object> named) {
  /** Those of a call with none. */
  public static final Arguments NONE = new Arguments(List.of(), Map.of());

  /** Returns the argument at this position or with this name; null if it is not given. */
  public @Nullable Object get(int position, String name) {
    return position < positional.size() ? positional.get(position) : named.get(name);
  }

  /** Refuses any argument beyond these, which are listed in the order of their positions. */
  public Arguments allowOnly(String... names) {
    ArgumentNames.allowOnly(List.of(names), positional.size(), named.keySet());
    return this;
  }
}
