package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;

import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.InvalidBody.FieldError;
import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.Params;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The children of one relation inside their parent's form. Each is known by its key, not its place.
 */
final class InlineForm {
  /** A child that the user may not edit has no controls. */
  record ChildView(
      String prefix, String label, RowForm.View form, boolean mayDelete, boolean isDeleted) {}

  /** The blank child is for the script, which puts a number in the place of the mark. */
  record View(
      String name,
      String label,
      List<ChildView> children,
      @Nullable ChildView blank,
      boolean isSingle,
      int next,
      String note) {}

  /** One child, whose key is null if it is new. */
  record Child(RowForm form, @Nullable String key, boolean isDeleted) {}

  static final String ADD = "_add.";
  private static final String KEY = "_key";
  private static final String DELETE = "_delete";
  private static final String MARK = "__number__";
  private static final int MAX_STORED = 100;
  private static final int MAX_CHILDREN = 300;

  final EntityField relation;
  final List<Child> children = new ArrayList<>();
  private final Fields.Inline inline;
  private final RowForm.Context context;
  private final Params sent;
  private final EntityModel<?> target;
  private final Setup setup = Setup.current();
  private boolean hasMore;
  private boolean lostAChild;
  private int next;

  /**
   * @param parent null if it is new
   */
  InlineForm(RowForm.Context context, Fields.Inline inline, @Nullable Object parent) {
    this.context = context;
    this.inline = inline;
    sent = context.sent();
    relation = inline.relation();
    target = relation.target();
    Map<String, Object> stored = parent == null ? new LinkedHashMap<>() : load(parent);
    List<Integer> numbers = numbersSent();
    for (int number : numbers) {
      addSent(prefixOf(number), stored);
      next = number + 1;
    }
    stored.forEach(
        (key, row) -> children.add(new Child(formOf(prefixOf(next++), row), key, false)));
    boolean asked = sent.get(EditPage.BUTTON, "").equals(ADD + relation.name());
    if (mayAdd() && (asked || children.isEmpty())) {
      children.add(new Child(blank(prefixOf(next++)), null, false));
    }
  }

  private Map<String, Object> load(Object parent) {
    List<?> rows =
        setup
            .allowing(Right.VIEW, target, EntityQuery.heldBy(parent, relation, Setup.scopes()))
            .list(0, MAX_STORED + 1);
    hasMore = rows.size() > MAX_STORED;
    var stored = new LinkedHashMap<String, Object>();
    rows.stream().limit(MAX_STORED).forEach(row -> stored.put(target.keyOf(row), row));
    inline.editable(target).stream()
        .filter(field -> field.kind() == EntityField.Kind.REFERENCE)
        .forEach(
            field ->
                context
                    .shown()
                    .prepare(
                        field,
                        stored.values().stream()
                            .flatMap(row -> field.texts(field.get(row)).stream())
                            .toList()));
    return stored;
  }

  private List<Integer> numbersSent() {
    var name = Pattern.compile(Pattern.quote(relation.name()) + "-(\\d{1,6})-.*");
    List<Integer> numbers =
        sent.asMap().keySet().stream()
            .map(name::matcher)
            .filter(Matcher::matches)
            .map(found -> Integer.valueOf(found.group(1)))
            .distinct()
            .sorted()
            .toList();
    if (numbers.size() > MAX_CHILDREN) {
      throw new BadRequest(gettext("There are too many to edit here."));
    }
    return numbers;
  }

  private void addSent(String prefix, Map<String, Object> stored) {
    String key =
        sent.get(prefix + KEY, "").isEmpty() ? null : Links.decoded(sent.get(prefix + KEY, ""));
    boolean isDeleted = sent.containsKey(prefix + DELETE);
    Object row = key == null ? null : stored.remove(key);
    if (row != null) {
      children.add(new Child(formOf(prefix, row), key, isDeleted));
    } else if (!isDeleted && mayAdd()) {
      RowForm form = blank(prefix);
      // What was typed into a child that someone has deleted comes back as a new one.
      if (key == null || form.isTouched()) {
        lostAChild |= key != null;
        children.add(new Child(key == null ? form : form.asIfTyped(), null, false));
      }
    }
  }

  private String prefixOf(Object number) {
    return relation.name() + "-" + number + "-";
  }

  private RowForm formOf(String prefix, Object row) {
    return RowForm.ofStored(
        context,
        prefix,
        row,
        setup.allowsRow(Right.EDIT, row) ? inline.editable(target.modelOf(row)) : List.of());
  }

  private RowForm blank(String prefix) {
    return RowForm.ofNew(context, prefix, target, inline.editable(target));
  }

  private boolean mayAdd() {
    return target.concreteTypes().stream().anyMatch(target::equals)
        && setup.allows(Right.CREATE, target.type());
  }

  boolean isStale() {
    // Someone else may have added the one child that there can be.
    boolean crowded =
        !relation.isMany()
            && children.stream()
                    .filter(
                        child -> !child.isDeleted && (child.key != null || child.form.isTouched()))
                    .count()
                > 1;
    return lostAChild
        || crowded
        || children.stream()
            .anyMatch(
                child ->
                    child.key != null
                        && (child.isDeleted || child.form.isTouched())
                        && child.form.isStale());
  }

  /** Returns the keys of the children that are to be changed or deleted. */
  List<String> touchedKeys() {
    return children.stream()
        .filter(child -> child.isDeleted || child.form.isTouched())
        .flatMap(child -> Stream.ofNullable(child.key))
        .toList();
  }

  List<Object> deleted() {
    return children.stream().filter(Child::isDeleted).map(child -> child.form.row).toList();
  }

  /** Returns the change of each child that was typed into, by its prefix. */
  Map<String, EntityChange<?>> applyTo(EntityChange<?> parent) {
    var changes = new LinkedHashMap<String, EntityChange<?>>();
    for (Child child : children) {
      if (!child.isDeleted && child.form.isTouched()) {
        EntityChange<?> change = parent.child(relation, child.form.row);
        setup.guard(change);
        child.form.applyTo(change);
        changes.put(child.form.prefix, change);
      }
    }
    return changes;
  }

  View view(RowForm.State state, Map<String, List<FieldError>> errors) {
    List<ChildView> views =
        children.stream()
            .map(child -> viewOf(child, state, errors.getOrDefault(child.form.prefix, List.of())))
            .toList();
    return new View(
        relation.name(),
        relation.label(),
        views,
        mayAdd() && relation.isMany()
            ? viewOf(new Child(blank(prefixOf(MARK)), null, false), state, List.of())
            : null,
        !relation.isMany(),
        next,
        hasMore ? gettext("Only the first %(num)d are here.", "num", MAX_STORED) : "");
  }

  private ChildView viewOf(Child child, RowForm.State state, List<FieldError> errors) {
    RowForm.View form = child.form.view(state, errors);
    var hidden = new LinkedHashMap<>(form.hidden());
    hidden.put(child.form.prefix + KEY, child.key == null ? "" : Links.encoded(child.key));
    return new ChildView(
        child.form.prefix,
        child.key == null
            ? gettext("New: %(name)s", "name", target.label())
            : target.labelOf(child.form.row),
        new RowForm.View(form.controls(), hidden, form.errors()),
        child.key == null || setup.allowsRow(Right.DELETE, child.form.row),
        child.isDeleted);
  }
}
