package dev.dewar.pebble.internal.values;

import dev.dewar.templating.Arguments;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes and changes maps. The template's 1 is a Long, and means the Integer 1 of a Java map too.
 */
public final class Dicts {
  private Dicts() {}

  public static Map<@Nullable Object, @Nullable Object> ofKeysAndValues(
      List<@Nullable Object> items) {
    var map = new LinkedHashMap<@Nullable Object, @Nullable Object>();
    for (int i = 0; i < items.size(); i += 2) {
      put(map, Undefined.toNull(items.get(i)), items.get(i + 1));
    }
    return map;
  }

  /** Does what Python's {@code dict(...)} does. */
  public static Map<@Nullable Object, @Nullable Object> of(Arguments arguments) {
    var map = new LinkedHashMap<@Nullable Object, @Nullable Object>();
    for (Object source : arguments.positional()) {
      for (Object pair :
          source instanceof Collection<?> pairs ? pairs : Values.pairs(Values.requireMap(source))) {
        if (Values.length(pair) != 2) {
          throw new IllegalArgumentException(
              "A map is made of pairs, not of " + Values.length(pair) + " values.");
        }
        put(map, Attributes.item(pair, 0), Attributes.item(pair, 1));
      }
    }
    map.putAll(arguments.named());
    return map;
  }

  public static void put(
      Map<@Nullable Object, @Nullable Object> map, @Nullable Object key, @Nullable Object value) {
    map.put(sameIn(map.keySet(), key), value);
  }

  /** Returns the member that equals the value to a template; else the value itself. */
  public static @Nullable Object sameIn(Collection<?> members, @Nullable Object value) {
    if (members.isEmpty()
        || (value instanceof String && members.iterator().next() instanceof String)) {
      return value;
    }
    // Longs are the template's own, and so need no search among their like.
    if (value instanceof Long
        && members instanceof Set
        && members.iterator().next() instanceof Long) {
      return value;
    }
    for (Object member : members) {
      if (Comparisons.equal(member, value)) {
        return member;
      }
    }
    return value;
  }
}
