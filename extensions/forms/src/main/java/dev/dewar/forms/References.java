package dev.dewar.forms;

import static dev.dewar.forms.internal.validation.Messages.gettext;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the entities that a user names for a relation, among those that the user may see. */
record References(Scopes scopes) {
  /** Its message is for the user, and is the same for a row that is hidden as for none. */
  static final class Missing extends Exception {
    private static final long serialVersionUID = 1;

    Missing(String message) {
      super(message, null, false, false);
    }

    static Missing ofKey(String key) {
      return new Missing(
          gettext(
              "There is no row with the id %(id)s.",
              "id", key.length() > 100 ? key.substring(0, 100) + "…" : key));
    }
  }

  /** Returns the value that a scope fixes. Its row need not be one that the user may see. */
  static @Nullable Object resolved(Map.Entry<EntityField, Object> fixed) {
    EntityField field = fixed.getKey();
    return field.isRelation()
        ? EntityQuery.of(field.target(), new Scopes())
            .find(fixed.getValue().toString())
            .orElse(null)
        : fixed.getValue();
  }

  /**
   * Returns what the relation is to hold: what was named, and what it holds that is hidden.
   *
   * @param stored null for a new row
   */
  @Nullable Object wanted(EntityField field, @Nullable Object stored, @Nullable Object named)
      throws Missing {
    List<String> keys =
        named == null ? List.of() : Members.items(named).map(field::textOf).toList();
    var wanted = new ArrayList<>(find(field, keys));
    Object held = stored == null ? null : field.get(stored);
    if (field.isMany() && field.holdsChildren()) {
      requireUnheld(field, wanted, held);
    }
    if (held != null && scopes.limits(field.target()) && (field.isMany() || wanted.isEmpty())) {
      Set<String> visible = query(field).findAll(field.texts(held)).keySet();
      Members.items(held).filter(row -> !visible.contains(field.textOf(row))).forEach(wanted::add);
    }
    if (field.isMany()) {
      return wanted;
    }
    return wanted.isEmpty() ? null : wanted.get(0);
  }

  private List<Object> find(EntityField field, List<String> keys) throws Missing {
    Map<String, ?> found = query(field).findAll(keys);
    var rows = new ArrayList<Object>();
    for (String key : keys) {
      // The key may be spelled otherwise, or the database may ignore case.
      Optional<?> row =
          found.containsKey(key) ? Optional.ofNullable(found.get(key)) : query(field).find(key);
      rows.add(row.orElseThrow(() -> Missing.ofKey(key)));
    }
    var seen = new HashSet<String>();
    return rows.stream().filter(row -> field.isOrdered() || seen.add(field.textOf(row))).toList();
  }

  /** Taking a child would change the row that has it, which may not be the user's to change. */
  private void requireUnheld(EntityField field, List<Object> wanted, @Nullable Object held)
      throws Missing {
    List<String> own = field.texts(held);
    List<String> added =
        wanted.stream().map(field::textOf).filter(key -> !own.contains(key)).toList();
    Set<String> free = query(field).notHeldIn(field).findAll(added).keySet();
    for (String key : added) {
      if (!free.contains(key)) {
        throw new Missing(gettext("The row with the id %(id)s belongs to another.", "id", key));
      }
    }
  }

  private EntityQuery<?> query(EntityField field) {
    return EntityQuery.of(field.target(), scopes);
  }
}
