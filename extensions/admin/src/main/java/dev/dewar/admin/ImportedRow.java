package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;

import dev.dewar.admin.internal.csv.BadCell;
import dev.dewar.admin.internal.csv.Cells;
import dev.dewar.admin.internal.csv.Row;
import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.EntityQuery.Operator;
import dev.dewar.forms.RefusedChange;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row of a file on its way into the database: to the row with its id, or else to a new one. */
final class ImportedRow {
  enum Outcome {
    ADDED,
    CHANGED,
    UNCHANGED,
    REFUSED
  }

  final int line;
  final List<String> errors = new ArrayList<>();
  List<History.Change> changes = List.of();
  String label = "";

  /** Whether it was refused before anything was written, so that it can be tried again. */
  boolean leftNoTrace = true;

  private final Resource<?> resource;
  private final EntityModel<?> model;
  private final List<EntityField> keyFields;
  private final Map<EntityField, List<String>> texts = new LinkedHashMap<>();
  private final List<String> unreadable = new ArrayList<>();
  private String typeName = "";

  ImportedRow(Resource<?> resource, ImportColumns columns, Cells cells, Row row) {
    this.resource = resource;
    model = resource.model;
    keyFields = model.fields().stream().filter(EntityField::isKey).toList();
    line = row.line();
    if (row.problem() != null) {
      errors.add(row.problem());
      return;
    }
    columns.fields.forEach((index, column) -> read(cells, row, index, column));
    if (columns.typeColumn >= 0) {
      typeName = row.cells().get(columns.typeColumn).strip();
    }
  }

  private void read(Cells cells, Row row, int index, CsvCells column) {
    EntityField field = column.field();
    try {
      texts.put(field, column.read(cells.read(row, index)));
    } catch (BadCell refusal) {
      unreadable.add(field.name());
      errors.add(field.label() + ": " + refusal.getMessage());
    }
  }

  /** Returns the parts of its id in their usual spelling; nothing if one is not given. */
  Optional<List<String>> id() {
    boolean isWhole = keyFields.stream().allMatch(field -> !given(field).isEmpty());
    return isWhole
        ? Optional.of(keyFields.stream().map(field -> respelled(field).get(0)).toList())
        : Optional.empty();
  }

  private List<String> given(EntityField field) {
    return texts.getOrDefault(field, List.of());
  }

  private List<String> respelled(EntityField field) {
    try {
      List<Object> values = given(field).stream().map(field::read).toList();
      return field.isMany() || values.isEmpty()
          ? field.texts(values.isEmpty() ? null : values)
          : field.texts(values.get(0));
    } catch (IllegalArgumentException notOfItsType) {
      return given(field);
    }
  }

  /**
   * @param added the keys that this import has made, which no row of the file can mean
   */
  Outcome store(List<EntityField> writable, Set<String> added) {
    // With the other cells unread, there is no telling which row is meant.
    if (texts.isEmpty()
        || keyFields.stream().anyMatch(field -> unreadable.contains(field.name()))) {
      return Outcome.REFUSED;
    }
    try {
      Object stored = stored();
      boolean isUnknown = stored == null || added.contains(model.keyOf(stored));
      if (isUnknown
          && keyFields.stream()
              .anyMatch(field -> field.isGeneratedKey() && !given(field).isEmpty())) {
        throw noSuchId();
      }
      Object row = stored == null ? ownType().create() : stored;
      if (stored != null && !typeName.isEmpty() && !ownType().equals(model.modelOf(stored))) {
        throw new RefusedChange("", gettext("The type of a row cannot be changed."));
      }
      Outcome outcome = save(EntityChange.of(row, Setup.scopes()), writable);
      if (outcome == Outcome.ADDED) {
        added.add(model.keyOf(row));
      }
      return outcome;
    } catch (RefusedChange refusal) {
      refusal.errors().forEach(error -> errors.add(RowForm.inWords(model, error)));
      return Outcome.REFUSED;
    }
  }

  private static RefusedChange noSuchId() {
    return new RefusedChange(
        "",
        gettext("No row has this id. To add one, leave the id empty, or leave its column out."));
  }

  private @Nullable Object stored() {
    if (id().isEmpty()) {
      return null;
    }
    EntityQuery<?> query = resource.query();
    for (EntityField field : keyFields) {
      try {
        query = query.where(field, Operator.EQUAL, List.of(field.read(given(field).get(0))));
      } catch (IllegalArgumentException refusal) {
        throw new RefusedChange(field.name(), String.valueOf(refusal.getMessage()));
      }
    }
    return query.rows(List.of(), 0, 1).stream()
        .flatMap(found -> resource.query().lock(found.key()).stream())
        .findFirst()
        .orElse(null);
  }

  private EntityModel<?> ownType() {
    List<? extends EntityModel<?>> types = model.concreteTypes();
    if (typeName.isEmpty() && types.contains(model)) {
      return model;
    }
    List<String> names = types.stream().map(EntityModel::name).toList();
    return resource
        .concreteType(typeName.replace(" ", ""))
        .orElseThrow(() -> new RefusedChange(CsvCells.TYPE, notAmong(typeName, names)));
  }

  private static String notAmong(String value, Collection<String> choices) {
    return gettext(
        "“%(value)s” is not one of: %(choices)s.",
        "value",
        Texts.shortened(value, 60),
        "choices",
        Texts.shortened(String.join(", ", choices), 200));
  }

  private Outcome save(EntityChange<?> change, List<EntityField> writable) {
    Object row = change.entity();
    List<EntityField> differing =
        writable.stream()
            .filter(field -> texts.containsKey(field) && differs(field, change))
            .toList();
    if (!change.isNew() && differing.isEmpty()) {
      return errors.isEmpty() ? Outcome.UNCHANGED : Outcome.REFUSED;
    }
    Setup setup = Setup.current();
    boolean mayWrite =
        change.isNew()
            ? setup.allows(Right.CREATE, row.getClass())
            : setup.allowsRow(Right.EDIT, row);
    if (!mayWrite || !setup.allows(Right.IMPORT, row.getClass())) {
      throw new RefusedChange("", Texts.notAllowed());
    }
    requireSameVersion(change);
    differing.forEach(field -> apply(field, change));
    unreadable.forEach(name -> change.refuse(name, ""));
    Setup.current().guard(change);
    Snapshot snapshot = Snapshot.before(change);
    leftNoTrace = false;
    if (!change.save()) {
      leftNoTrace = true;
      change.errors().stream()
          .filter(error -> !error.message().isEmpty())
          .forEach(error -> errors.add(RowForm.inWords(model, error)));
      return Outcome.REFUSED;
    }
    if (change.isNew()
        && keyFields.stream()
            .anyMatch(
                field ->
                    !field.isInsertable() && !given(field).isEmpty() && differsFrom(field, row))) {
      throw noSuchId();
    }
    label = model.labelOf(row);
    changes = snapshot.changes(change.differences());
    History.addSaved(change, changes);
    if (change.isNew()) {
      return Outcome.ADDED;
    }
    return changes.isEmpty() ? Outcome.UNCHANGED : Outcome.CHANGED;
  }

  private boolean differs(EntityField field, EntityChange<?> change) {
    if (given(field).isEmpty()
        && (field.isSecret() || !field.appliesTo(change.entity().getClass()))) {
      return false;
    }
    if (change.isNew()) {
      return !given(field).isEmpty()
          || (!Setup.scopes().fixes(model, field)
              && Resource.isEditable(field, change.entity().getClass()));
    }
    return !field.isKey() && differsFrom(field, change.entity());
  }

  private boolean differsFrom(EntityField field, Object row) {
    return !respelled(field)
        .equals(field.texts(field.get(row)).stream().filter(text -> !text.isEmpty()).toList());
  }

  private void apply(EntityField field, EntityChange<?> change) {
    if (!field.appliesTo(change.entity().getClass())) {
      change.refuse(field.name(), gettext("A row of this type has no such field."));
    } else if (!Resource.isEditable(field, change.entity().getClass())) {
      change.refuse(field.name(), Texts.notAllowed());
    } else if (field.isRelation() && !areOffered(field, change)) {
      change.refuse(
          field.name(),
          gettext(
              "“%(id)s” is not the id of a row that can be chosen.",
              "id", Texts.shortened(String.join("|", given(field)), 60)));
    } else if (field.type().isEnum()
        && !field.choices().isEmpty()
        && !field.choices().keySet().containsAll(given(field))) {
      change.refuse(
          field.name(), notAmong(String.join("|", given(field)), field.choices().keySet()));
    } else {
      change.setText(field, given(field));
    }
  }

  private boolean areOffered(EntityField field, EntityChange<?> change) {
    List<String> held = field.texts(field.get(change.entity()));
    List<String> added =
        respelled(field).stream().filter(key -> !held.contains(key)).distinct().toList();
    return new Picker(resource, model.modelOf(change.entity()), field, Picker.Purpose.FORM)
            .offered()
            .findAll(added)
            .size()
        == added.size();
  }

  private void requireSameVersion(EntityChange<?> change) {
    boolean hasMoved =
        model
            .version()
            .filter(version -> !given(version).isEmpty() && differsFrom(version, change.entity()))
            .isPresent();
    if (!change.isNew() && hasMoved) {
      throw new RefusedChange(
          "",
          gettext(
              "Someone has changed this row since the export. To overwrite that, leave the version"
                  + " out."));
    }
  }
}
