package dev.dewar.admin;

import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.InvalidBody.FieldError;
import dev.dewar.toolkit.http.Params;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fields of one row in a form: the entity's own, or a child's. */
final class RowForm {
  /** Why the form is shown. */
  enum State {
    OPEN,

    /** Someone else has saved since it was opened. It now rests on what they stored. */
    STALE
  }

  /** What a page's forms have in common. */
  record Context(Resource<?> resource, Params sent, Shown shown) {}

  /** The errors are those that belong to none of its controls. */
  record View(List<Control> controls, Map<String, String> hidden, List<String> errors) {}

  private static final String VERSION = "_version";

  final Resource<?> resource;
  final Params sent;
  final Shown shown;
  final String prefix;
  final Object row;
  final boolean isNew;
  final EntityModel<?> model;
  private final List<FieldEditor> editors;

  private RowForm(
      Context context, String prefix, Object row, boolean isNew, List<EntityField> fields) {
    resource = context.resource;
    sent = context.sent;
    shown = context.shown;
    this.prefix = prefix;
    this.row = row;
    this.isNew = isNew;
    model = EntityModel.of(row.getClass());
    editors =
        fields.stream()
            .filter(field -> field.appliesTo(row.getClass()) && !Setup.scopes().fixes(model, field))
            .filter(field -> !isNew || field.isInsertable())
            .map(field -> new FieldEditor(this, field))
            .toList();
  }

  static RowForm ofNew(
      Context context, String prefix, EntityModel<?> model, List<EntityField> fields) {
    return new RowForm(context, prefix, model.create(), true, fields);
  }

  static RowForm ofStored(Context context, String prefix, Object row, List<EntityField> fields) {
    return new RowForm(context, prefix, row, false, fields);
  }

  /**
   * Has a new row's form take all that was sent for a stored one, and not only what was touched.
   */
  RowForm asIfTyped() {
    editors.forEach(FieldEditor::forgetWhatWasShown);
    return this;
  }

  boolean isTouched() {
    return editors.stream().anyMatch(FieldEditor::isTouched);
  }

  private String version() {
    return isNew
        ? ""
        : model.version().map(field -> String.join("", field.texts(field.get(row)))).orElse("");
  }

  boolean isStale() {
    return !version().equals(sent.get(prefix + VERSION, version()))
        || editors.stream().anyMatch(FieldEditor::hasMoved);
  }

  void applyTo(EntityChange<?> change) {
    editors.forEach(editor -> editor.applyTo(change));
  }

  View view(State state, List<FieldError> errors) {
    var controls = new ArrayList<Control>();
    var others = new ArrayList<>(errors);
    for (FieldEditor editor : editors) {
      Control control = editor.control(state);
      List<FieldError> own =
          errors.stream().filter(error -> error.field().equals(editor.field.name())).toList();
      own.forEach(error -> control.errors.add(error.message()));
      others.removeAll(own);
      controls.add(control);
    }
    String version = state == State.STALE ? version() : sent.get(prefix + VERSION, version());
    return new View(
        controls,
        version.isEmpty() ? Map.of() : Map.of(prefix + VERSION, version),
        others.stream().map(error -> inWords(model, error)).toList());
  }

  static String inWords(EntityModel<?> model, FieldError error) {
    Optional<String> label =
        model.fields().stream()
            .filter(field -> field.name().equals(error.field()))
            .map(EntityField::label)
            .findFirst();
    return error.field().isEmpty()
        ? error.message()
        : label.orElse(error.field()) + ": " + error.message();
  }
}
