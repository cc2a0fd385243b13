package dev.dewar.pebble.internal.methods;

import dev.dewar.internal.Tuple;
import dev.dewar.pebble.internal.values.Attributes;
import dev.dewar.pebble.internal.values.Comparisons;
import dev.dewar.pebble.internal.values.Dicts;
import dev.dewar.pebble.internal.values.JavaMembers;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The methods of Python's dicts, and of Werkzeug's that have several values for a key. */
final class DictMethods {
  static final MethodTable<Object> TABLE = new MethodTable<>();

  static {
    TABLE.open("get", DictMethods::get);
    TABLE.add(
        "pop",
        (target, arguments) -> {
          Object value = get(target, arguments);
          changeable(target)
              .remove(Dicts.sameIn(changeable(target).keySet(), arguments.get(0, "key")));
          return value;
        },
        "key",
        "default");
    TABLE.add(
        "fromkeys",
        (target, arguments) -> {
          var map = new LinkedHashMap<@Nullable Object, @Nullable Object>();
          Values.list(Values.required(arguments, 0, "keys"))
              .forEach(key -> Dicts.put(map, key, arguments.get(1, "value")));
          return map;
        },
        "keys",
        "value");
    TABLE.plain("popitem", DictMethods::popLast);
    TABLE.add(
        "setdefault",
        (target, arguments) -> {
          Object value = get(target, arguments);
          Dicts.put(
              changeable(target), Values.required(arguments, 0, "key"), Undefined.toNull(value));
          return value;
        },
        "key",
        "default");
    TABLE.open(
        "update",
        (target, arguments) -> {
          Dicts.of(Undefined.forJava(arguments))
              .forEach((key, value) -> Dicts.put(changeable(target), key, value));
          return null;
        });
    TABLE.add(
        "items",
        (target, arguments) ->
            Values.isTrue(arguments.get(0, "multi"))
                ? allPairs(target)
                : Values.pairs(Values.requireMap(target)),
        "multi");
    TABLE.plain("keys", Values::list);
    TABLE.plain("values", target -> Values.list(Values.requireMap(target).values()));
    TABLE.plain("copy", target -> new LinkedHashMap<>(Values.requireMap(target)));
    TABLE.add(
        "to_dict",
        (target, arguments) ->
            Values.isTrue(Values.given(arguments, 0, "flat", true))
                ? new LinkedHashMap<>(Values.requireMap(target))
                : lists(target),
        "flat");
    TABLE.plain("lists", target -> Values.pairs(lists(target)));
    TABLE.plain("listvalues", target -> Values.list(lists(target).values()));
    TABLE.add(
        "getlist get_all",
        (target, arguments) -> listOf(target, Values.text(Values.required(arguments, 0, "key"))),
        "key");
  }

  private DictMethods() {}

  private static @Nullable Object get(Object target, Arguments arguments) {
    if (arguments.named().containsKey("type")) {
      throw new IllegalArgumentException(
          "get() takes no type here. Convert with a filter: request.args.get('page')|int(1).");
    }
    Object key = Values.required(arguments.allowOnly("key", "default"), 0, "key");
    return Comparisons.contains(target, key)
        ? Attributes.lookUp(target, key)
        : arguments.get(1, "default");
  }

  @SuppressWarnings("unchecked") // A template may put anything into a map, as in Python.
  private static Map<@Nullable Object, @Nullable Object> changeable(Object target) {
    if (!(target instanceof Map)) {
      throw new IllegalArgumentException(
          "Cannot change "
              + Values.describe(target)
              + " in a template. Change a copy, made with to_dict().");
    }
    return (Map<@Nullable Object, @Nullable Object>) target;
  }

  private static Tuple popLast(Object target) {
    List<Tuple> pairs = Values.pairs(changeable(target));
    if (pairs.isEmpty()) {
      throw new IllegalArgumentException("Cannot pop from an empty map.");
    }
    Tuple last = pairs.get(pairs.size() - 1);
    changeable(target).remove(last.get(0));
    return last;
  }

  private static List<@Nullable Object> listOf(Object target, String key) {
    return Values.list(JavaMembers.call(target, "getList", new Arguments(List.of(key), Map.of())));
  }

  private static Map<String, List<@Nullable Object>> lists(Object target) {
    var lists = new LinkedHashMap<String, List<@Nullable Object>>();
    Values.list(target)
        .forEach(key -> lists.put(Values.text(key), listOf(target, Values.text(key))));
    return lists;
  }

  private static List<Tuple> allPairs(Object target) {
    var pairs = new ArrayList<Tuple>();
    lists(target)
        .forEach(
            (key, values) ->
                values.forEach(value -> pairs.add(new Tuple(Arrays.asList(key, value)))));
    return pairs;
  }
}
