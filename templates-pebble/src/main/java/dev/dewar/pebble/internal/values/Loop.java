package dev.dewar.pebble.internal.values;

import static java.util.Objects.requireNonNull;

import dev.dewar.templating.Arguments;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code loop} variable. It takes items from its source only as they are needed. */
public final class Loop implements Invocable, Attributed {
  public static final Set<String> NAMES =
      Set.of(
          "index",
          "index0",
          "first",
          "last",
          "length",
          "revindex",
          "revindex0",
          "depth",
          "depth0",
          "previtem",
          "nextitem",
          "cycle",
          "changed");

  private static final Undefined NO_PREVIOUS = new Undefined("previtem");

  /** Null if every item is wanted and {@link #ahead} is the source itself. */
  private final @Nullable Iterator<?> source;

  private final @Nullable Predicate<@Nullable Object> wanted;
  private final int depth;
  private final @Nullable Invocable recursion;

  /** The items that are known, of which those from {@link #next} on are to come. */
  private final List<@Nullable Object> ahead;

  private int next;
  private int index = -1;
  private @Nullable Object item = NO_PREVIOUS;
  private @Nullable Object previous;
  private @Nullable List<?> watched;

  @SuppressWarnings("unchecked") // A list that is the source is only read.
  public Loop(
      @Nullable Object items,
      @Nullable Predicate<@Nullable Object> wanted,
      int depth,
      @Nullable Invocable recursion) {
    // By index, a list may change while it is gone through, as it may in Python.
    boolean byIndex = wanted == null && items instanceof RandomAccess && items instanceof List;
    this.source = byIndex ? null : Values.iterator(items);
    this.ahead = byIndex ? (List<@Nullable Object>) requireNonNull(items) : new ArrayList<>();
    this.wanted = wanted;
    this.depth = depth;
    this.recursion = recursion;
  }

  public boolean advance() {
    if (lookAhead(1) <= 0) {
      return false;
    }
    previous = item;
    item = ahead.get(next++);
    index++;
    return true;
  }

  /** Returns how many items are known to follow. */
  private int lookAhead(int count) {
    if (source != null && next == ahead.size()) {
      ahead.clear();
      next = 0;
    }
    while (source != null && ahead.size() - next < count && source.hasNext()) {
      Object candidate = source.next();
      if (wanted == null || wanted.test(candidate)) {
        ahead.add(candidate);
      }
    }
    return ahead.size() - next;
  }

  public @Nullable Object item() {
    return item;
  }

  public boolean isEmpty() {
    return index < 0;
  }

  int length() {
    return index + 1 + lookAhead(Integer.MAX_VALUE);
  }

  @Override
  public @Nullable Object get(String name) {
    return switch (name) {
      case "index" -> index + 1;
      case "index0" -> index;
      case "first" -> index == 0;
      case "last" -> lookAhead(1) <= 0;
      case "length" -> length();
      case "revindex" -> length() - index;
      case "revindex0" -> length() - index - 1;
      case "depth" -> depth + 1;
      case "depth0" -> depth;
      case "previtem" -> previous;
      case "nextitem" -> lookAhead(1) <= 0 ? new Undefined(name) : ahead.get(next);
      case "cycle" -> (Invocable) this::cycle;
      case "changed" -> (Invocable) this::changed;
      default -> new Undefined("loop." + name);
    };
  }

  private @Nullable Object cycle(Arguments arguments) {
    if (arguments.positional().isEmpty() || !arguments.named().isEmpty()) {
      throw new IllegalArgumentException(
          "Give it the values by position: loop.cycle('odd', 'even').");
    }
    return arguments.positional().get(index % arguments.positional().size());
  }

  private boolean changed(Arguments arguments) {
    boolean same = Comparisons.equal(watched, arguments.positional());
    watched = arguments.positional();
    return !same;
  }

  @Override
  public @Nullable Object call(Arguments arguments) {
    if (recursion == null) {
      throw new IllegalArgumentException(
          "loop() needs the word 'recursive' at the end of its for tag.");
    }
    return recursion.call(arguments);
  }

  @Override
  public String toString() {
    return "<LoopContext " + (index + 1) + "/" + length() + ">";
  }
}
