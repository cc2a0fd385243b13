package dev.dewar.pebble;

import dev.dewar.templating.Arguments;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code loop} variable. */
final class Loop implements Macros.Macro {
  private final Iterator<?> source;
  private final Predicate<@Nullable Object> wanted;
  private final int depth;
  private final Macros.Macro recursion;
  // Items are wrapped because they may be null.
  private final Deque<Optional<?>> ahead = new ArrayDeque<>();
  private int index = -1;
  private @Nullable Object item = new Undefined("previtem");
  private @Nullable Object previous;
  private @Nullable List<?> watched;

  Loop(Iterator<?> source, Predicate<@Nullable Object> wanted, int depth, Macros.Macro recursion) {
    this.source = source;
    this.wanted = wanted;
    this.depth = depth;
    this.recursion = recursion;
  }

  boolean advance() {
    if (lookAhead(1) == 0) {
      return false;
    }
    previous = item;
    item = ahead.remove().orElse(null);
    index++;
    return true;
  }

  /** Returns how many items are known to follow. */
  private int lookAhead(int count) {
    while (ahead.size() < count && source.hasNext()) {
      Object next = source.next();
      if (wanted.test(next)) {
        ahead.add(Optional.ofNullable(next));
      }
    }
    return ahead.size();
  }

  @Nullable Object item() {
    return item;
  }

  boolean isEmpty() {
    return index < 0;
  }

  @Nullable Object get(String name) {
    return switch (name) {
      case "index" -> index + 1;
      case "index0" -> index;
      case "first" -> index == 0;
      case "last" -> lookAhead(1) == 0;
      case "length" -> index + 1 + lookAhead(Integer.MAX_VALUE);
      case "revindex" -> lookAhead(Integer.MAX_VALUE) + 1;
      case "revindex0" -> lookAhead(Integer.MAX_VALUE);
      case "depth" -> depth + 1;
      case "depth0" -> depth;
      case "previtem" -> previous;
      case "nextitem" -> lookAhead(1) == 0 ? new Undefined(name) : ahead.element().orElse(null);
      case "cycle" ->
          (Macros.Macro)
              arguments -> arguments.positional().get(index % arguments.positional().size());
      case "changed" -> (Macros.Macro) this::changed;
      default -> new Undefined("loop." + name);
    };
  }

  private boolean changed(Arguments arguments) {
    boolean same = Comparisons.equal(watched, arguments.positional());
    watched = arguments.positional();
    return !same;
  }

  @Override
  public @Nullable Object call(Arguments arguments) {
    return recursion.call(arguments);
  }
}
