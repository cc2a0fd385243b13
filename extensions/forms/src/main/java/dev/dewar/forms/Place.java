package dev.dewar.forms;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a field stands in its form.
 *
 * @param name as it is rendered
 * @param sentAs the names under which it may have been sent. A row is rendered under a new number
 *     if one before it was left blank.
 * @param mayBeBlank whether it lies in a row or a group that the user may leave out
 * @param around the records that it lies in
 */
record Place(String name, List<String> sentAs, boolean mayBeBlank, List<Class<?>> around) {
  static Place ofForm(String prefix) {
    return new Place(prefix, List.of(prefix), false, List.of());
  }

  static String joined(String start, String part) {
    return start.isEmpty() ? part : start + "-" + part;
  }

  /**
   * Returns the place of a field here. It is also read under its other spelling, unless a neighbour
   * has that.
   */
  Place of(String field, Collection<String> neighbours) {
    var names = new ArrayList<String>();
    for (String start : sentAs) {
      Spellings.of(field, neighbours).forEach(part -> names.add(joined(start, part)));
    }
    return new Place(joined(name, field), names, mayBeBlank, around);
  }

  /** A row that was not sent has no number there. */
  Place row(int number, @Nullable String sentNumber) {
    return new Place(
        joined(name, Integer.toString(number)),
        sentNumber == null
            ? List.of()
            : sentAs.stream().map(start -> joined(start, sentNumber)).toList(),
        true,
        around);
  }

  Place inside(Class<?> type, boolean optional) {
    if (around.contains(type)) {
      throw new IllegalArgumentException(
          type.getSimpleName() + " holds itself, so its form would have no end.");
    }
    var deeper = new ArrayList<>(around);
    deeper.add(type);
    return new Place(name, sentAs, mayBeBlank || optional, deeper);
  }
}
