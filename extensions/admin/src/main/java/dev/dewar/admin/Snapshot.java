package dev.dewar.admin;

import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityField.Kind;
import dev.dewar.forms.EntityModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The values of a row before a change, so that the history also learns what the app's code did. */
record Snapshot(Object row, Map<EntityField, List<String>> before) {
  static Snapshot before(EntityChange<?> change) {
    Snapshot snapshot = of(change.entity());
    if (change.isNew()) {
      snapshot.before.replaceAll((field, texts) -> List.of());
    }
    return snapshot;
  }

  static Snapshot of(Object row) {
    EntityModel<?> model = EntityModel.of(row.getClass());
    var values = new LinkedHashMap<EntityField, List<String>>();
    History.fieldsOf(model).stream()
        .filter(field -> field.kind() == Kind.VALUE || field.kind() == Kind.REFERENCE)
        .filter(field -> !field.isSecret() && Fields.isWritable(field))
        .forEach(field -> values.put(field, field.texts(field.get(row))));
    return new Snapshot(row, values);
  }

  /** Adds what a snapshot leaves out, because it would have to load it or may not keep it. */
  List<History.Change> changes(List<EntityChange.Difference> written) {
    var changes = new ArrayList<History.Change>();
    before.forEach(
        (field, old) -> {
          List<String> now = field.texts(field.get(row));
          if (!now.equals(old)) {
            changes.add(History.Change.of(field, old, now));
          }
        });
    written.stream()
        .filter(difference -> !before.containsKey(difference.field()))
        .filter(
            difference ->
                !difference.field().isMany() || !difference.before().equals(difference.after()))
        .forEach(
            difference ->
                changes.add(
                    History.Change.of(
                        difference.field(), difference.before(), difference.after())));
    return changes;
  }
}
