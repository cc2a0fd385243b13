package dev.dewar.pebble.internal.methods;

import dev.dewar.pebble.internal.values.Comparisons;
import dev.dewar.pebble.internal.values.Dicts;
import dev.dewar.pebble.internal.values.Sizes;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The methods of Python's lists and sets. */
final class ListMethods {
  static final MethodTable<List<@Nullable Object>> OF_LISTS = new MethodTable<>();
  static final MethodTable<Set<@Nullable Object>> OF_SETS = new MethodTable<>();

  static {
    OF_LISTS.effect(
        "append",
        (list, arguments) -> insert(list, list.size(), Collections.singletonList(item(arguments))),
        "value");
    OF_LISTS.effect(
        "extend",
        (list, arguments) -> insert(list, list.size(), Values.list(item(arguments))),
        "value");
    OF_LISTS.effect(
        "insert",
        (list, arguments) ->
            insert(
                list,
                position(list, arguments.get(0, "index"), 0),
                Collections.singletonList(Values.required(arguments, 1, "value"))),
        "index",
        "value");
    OF_LISTS.effect("reverse", (list, arguments) -> Collections.reverse(list));
    OF_LISTS.effect(
        "sort",
        (list, arguments) -> {
          Comparator<@Nullable Object> order = Comparisons::compare;
          list.sort(Values.isTrue(arguments.get(0, "reverse")) ? order.reversed() : order);
        },
        "reverse");
    OF_LISTS.add("pop", ListMethods::pop, "index");
    // Java's answer stays for an item that is not there, where Python would fail.
    OF_LISTS.add(
        "remove",
        (list, arguments) -> list.remove(Dicts.sameIn(list, item(arguments))) ? null : false,
        "value");
    OF_LISTS.add(
        "count",
        (list, arguments) ->
            list.stream().filter(each -> Comparisons.equal(each, item(arguments))).count(),
        "value");
    OF_LISTS.add(
        "contains", (list, arguments) -> Comparisons.contains(list, item(arguments)), "value");
    OF_LISTS.add("index", ListMethods::index, "value", "start", "stop");
    OF_LISTS.plain("copy", Values::list);

    OF_SETS.plain("copy", LinkedHashSet::new);
    OF_SETS.effect(
        "discard", (set, arguments) -> set.remove(Dicts.sameIn(set, item(arguments))), "value");
    OF_SETS.effect(
        "update", (set, arguments) -> set.addAll(only(item(arguments), set, false)), "value");
    OF_SETS.add("intersection", (set, arguments) -> only(set, item(arguments), true), "value");
    OF_SETS.add("difference", (set, arguments) -> only(set, item(arguments), false), "value");
    OF_SETS.add(
        "union",
        (set, arguments) ->
            new LinkedHashSet<>(
                Stream.concat(set.stream(), only(item(arguments), set, false).stream()).toList()),
        "value");
    OF_SETS.add(
        "isdisjoint", (set, arguments) -> only(set, item(arguments), true).isEmpty(), "value");
    OF_SETS.add(
        "issubset", (set, arguments) -> only(set, item(arguments), false).isEmpty(), "value");
    OF_SETS.add(
        "issuperset", (set, arguments) -> only(item(arguments), set, false).isEmpty(), "value");
  }

  private ListMethods() {}

  private static @Nullable Object item(Arguments arguments) {
    return Values.required(arguments, 0, "value");
  }

  /** Returns the items that are in the others, or those that are not. */
  private static Set<@Nullable Object> only(
      @Nullable Object items, @Nullable Object others, boolean in) {
    var kept = new LinkedHashSet<>(Values.list(items));
    kept.removeIf(each -> Comparisons.contains(others, each) != in);
    return kept;
  }

  private static void insert(List<@Nullable Object> list, int at, List<@Nullable Object> items) {
    Sizes.require((long) list.size() + items.size(), "The list");
    list.addAll(at, items.stream().map(Undefined::listed).toList());
  }

  /** Counts a negative index from the end, and keeps any within the list. */
  private static int position(List<?> list, @Nullable Object index, int fallback) {
    int at = Values.integer(index, fallback);
    return at < 0 ? Math.max(0, at + list.size()) : Math.min(at, list.size());
  }

  private static @Nullable Object pop(List<@Nullable Object> list, Arguments arguments) {
    int at = Values.integer(arguments.get(0, "index"), -1);
    if (at >= list.size() || at < -list.size()) {
      throw new IllegalArgumentException(
          list.isEmpty()
              ? "Cannot pop from an empty list."
              : "Cannot pop item " + at + " from a list of " + list.size() + ".");
    }
    return list.remove(position(list, at, 0));
  }

  private static int index(List<@Nullable Object> list, Arguments arguments) {
    return IntStream.range(
            position(list, arguments.get(1, "start"), 0),
            position(list, arguments.get(2, "stop"), list.size()))
        .filter(i -> Comparisons.equal(list.get(i), item(arguments)))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("The value is not in the list."));
  }
}
