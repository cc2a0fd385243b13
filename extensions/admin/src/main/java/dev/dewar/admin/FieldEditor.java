package dev.dewar.admin;

import static dev.dewar.Web.request;
import static dev.dewar.admin.Texts.gettext;

import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityField.Kind;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Params;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One field of one row in a form. The form carries a digest of what the user was shown, which tells
 * both whether they have touched the field and whether someone else has. Only a touched field is
 * written, so what a control cannot hold, such as microseconds, stays as it is.
 */
final class FieldEditor {
  static final String WAS = "_was.";
  static final String CLEAR = "_clear.";

  /** More would make the form too large to use. */
  private static final int MAX_ITEMS = 500;

  final EntityField field;
  private final Resource<?> resource;
  private final String name;
  private final boolean isNew;
  private final Params sent;
  private final Shown shown;
  private final Object row;
  private final List<String> stored;

  /** The digest of what the user was shown. */
  private String was;

  FieldEditor(RowForm form, EntityField field) {
    this.field = field;
    resource = form.resource;
    name = form.prefix + field.name();
    isNew = form.isNew;
    sent = form.sent;
    shown = form.shown;
    row = form.row;
    stored = storedTexts();
    was = sent.get(WAS + name, digestOf(stored));
  }

  void forgetWhatWasShown() {
    was = digestOf(stored);
  }

  private List<String> storedTexts() {
    if (field.isSecret()) {
      return List.of();
    }
    if (field.kind() == Kind.BYTES) {
      return field.get(row) instanceof byte[] bytes
          ? List.of(bytes.length + ":" + Arrays.hashCode(bytes))
          : List.of();
    }
    if (field.kind() == Kind.REFERENCES && !isNew) {
      List<?> members = EntityQuery.heldBy(row, field, Setup.scopes()).list(0, MAX_ITEMS + 1);
      shown.remember(field, members);
      return field.texts(members);
    }
    List<String> texts = field.texts(field.get(row));
    if (field.kind() == Kind.REFERENCE) {
      return texts.stream().filter(key -> shown.row(field, key).isPresent()).toList();
    }
    return isTime() ? texts.stream().map(Shown::toSeconds).toList() : texts;
  }

  private boolean isTime() {
    return Set.of("time", "datetime-local").contains(field.inputType());
  }

  private boolean isWritable() {
    return (isNew ? field.isInsertable() : field.isUpdatable()) && stored.size() <= MAX_ITEMS;
  }

  private boolean wasOnThePage() {
    return sent.containsKey(WAS + name) || sent.containsKey(name);
  }

  private List<String> typed() {
    List<String> texts =
        sent.getList(name).stream().map(text -> text.replace("\r\n", "\n")).toList();
    if (field.isRelation()) {
      return texts.stream().filter(text -> !text.isEmpty()).map(Links::decoded).distinct().toList();
    }
    if (!field.isMany() && field.inputType().equals("checkbox")) {
      return texts.isEmpty() ? List.of("false") : texts.subList(0, 1);
    }
    return texts.stream().filter(text -> !text.isEmpty()).toList();
  }

  /** Browsers change line ends, and respell times and numbers. */
  private String digestOf(List<String> texts) {
    List<String> canonical =
        texts.stream().filter(text -> !text.isEmpty()).map(this::canonical).toList();
    return Digests.of(
        field.isRelation() || !field.choices().isEmpty()
            ? canonical.stream().distinct().sorted().toList()
            : canonical);
  }

  private String canonical(String text) {
    if (field.type() == String.class || field.isRelation() || field.kind() == Kind.BYTES) {
      return text.replaceAll("\r\n?", "\n");
    }
    try {
      Object value = field.read(text);
      return field.texts(field.isMany() ? List.of(value) : value).get(0);
    } catch (IllegalArgumentException unreadable) {
      return text;
    }
  }

  private Optional<FileStorage> upload() {
    return request().files().getList(name).stream().filter(file -> !file.isEmpty()).findFirst();
  }

  private boolean isCleared() {
    return sent.containsKey(CLEAR + name);
  }

  boolean isTouched() {
    if (!isWritable() || sent.isEmpty()) {
      return false;
    }
    if (field.kind() == Kind.BYTES) {
      return upload().isPresent() || isCleared();
    }
    if (field.isSecret()) {
      return !typed().isEmpty() || isCleared();
    }
    return wasOnThePage() && !digestOf(typed()).equals(was);
  }

  /** Says whether someone else has changed it since the user's page was made. */
  boolean hasMoved() {
    return !isNew && !digestOf(stored).equals(was);
  }

  void applyTo(EntityChange<?> change) {
    // An untouched default of a new row stays, but a blank must be found to be missing.
    boolean isLeftBlank =
        isNew
            && isWritable()
            && stored.stream().allMatch(String::isEmpty)
            && field.get(row) == null;
    if (!isTouched() && !isLeftBlank) {
      return;
    }
    if (field.kind() == Kind.BYTES) {
      change.set(field, upload().map(FileStorage::read).orElse(null));
    } else if (field.isRelation() && !areOffered(typed())) {
      change.refuse(field.name(), gettext("Choose from the matches."));
    } else {
      change.setText(
          field, field.isRelation() && field.isOrdered() ? inStoredOrder(typed()) : typed());
    }
  }

  /** A list may hold a row several times, and the form has one box for it. */
  private List<String> inStoredOrder(List<String> ticked) {
    List<String> held = field.texts(field.get(row));
    return Stream.concat(
            held.stream().filter(ticked::contains),
            ticked.stream().filter(key -> !held.contains(key)))
        .toList();
  }

  private Picker picker() {
    return new Picker(resource, EntityModel.of(row.getClass()), field, Picker.Purpose.FORM);
  }

  private boolean areOffered(List<String> keys) {
    List<String> added = keys.stream().filter(key -> !stored.contains(key)).toList();
    return added.size() <= MAX_ITEMS && picker().offered().findAll(added).size() == added.size();
  }

  Control control(RowForm.State state) {
    var control = new Control(name, field.label());
    if (!field.help().isEmpty()) {
      control.notes.add(field.help());
    }
    if (!isWritable()) {
      control.shape = Control.Shape.FIXED;
      control.values =
          List.of(
              stored.size() > MAX_ITEMS ? gettext("There are too many to edit here.") : inWords());
      return control;
    }
    control.isMany = field.isMany();
    control.isRequired = field.isRequired();
    control.values = isTouched() ? typed() : stored;
    control.was = state == RowForm.State.STALE ? digestOf(stored) : was;
    if (state == RowForm.State.STALE && hasMoved()) {
      tellOfTheOtherChange(control);
    }
    shape(control);
    return control;
  }

  private String inWords() {
    return shown.inWords(field, stored);
  }

  private void tellOfTheOtherChange(Control control) {
    if (!isTouched()) {
      control.notes.add(gettext("Someone else has just changed this."));
    } else if (stored.isEmpty()) {
      control.errors.add(gettext("It is now stored as empty."));
    } else {
      control.errors.add(gettext("It is now stored as: %(value)s", "value", inWords()));
    }
  }

  private void shape(Control control) {
    if (field.kind() == Kind.BYTES || field.isSecret()) {
      shapeUnshown(control);
    } else if (field.isRelation()) {
      control.nothing = field.isRequired() || field.isMany() ? "" : gettext("None");
      picker().fill(control, stored, sent, shown);
    } else if (!field.isMany() && field.inputType().equals("checkbox")) {
      control.shape = Control.Shape.CHECKBOX;
      control.isRequired = false;
      control.values = control.values.stream().filter(text -> !text.equals("false")).toList();
    } else if (!field.choices().isEmpty()) {
      control.shape = field.isMany() ? Control.Shape.CHECKBOXES : Control.Shape.SELECT;
      control.nothing = field.isRequired() && !control.values.isEmpty() ? "" : "—";
      control.offer(field.choices());
    } else {
      InputTypes.choose(control, field);
    }
  }

  /** Its value never goes to the browser, so a blank control keeps it. */
  private void shapeUnshown(Control control) {
    boolean isFilled = !isNew && field.get(row) != null;
    control.shape = field.kind() == Kind.BYTES ? Control.Shape.FILE : Control.Shape.INPUT;
    control.type = "password";
    control.values = List.of();
    control.isRequired &= !isFilled;
    if (isFilled) {
      control.notes.add(gettext("Leave it empty to keep what is stored."));
      control.nothing = field.isRequired() ? "" : gettext("Remove what is stored");
    }
    if (isTouched() && !isCleared()) {
      control.errors.add(gettext("Give this again, since the form cannot keep it."));
    }
  }
}
