package dev.dewar.admin;

import static java.util.Objects.requireNonNull;

import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.InvalidBody.FieldError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form of a row with those of its children. They are saved together, or not at all. */
final class WholeForm {
  final RowForm own;
  final List<InlineForm> inlines;
  private final Resource<?> resource;

  /**
   * @param row null for a new one
   */
  WholeForm(RowForm.Context context, EntityModel<?> model, @Nullable Object row) {
    resource = context.resource();
    List<EntityField> fields = resource.editable(model);
    own =
        row == null
            ? RowForm.ofNew(context, "", model, fields)
            : RowForm.ofStored(context, "", row, fields);
    inlines =
        resource.fields.inlines.stream()
            .filter(
                inline ->
                    inline.relation().appliesTo(model.type())
                        && Setup.current().allows(Right.VIEW, inline.relation().type()))
            .map(inline -> new InlineForm(context, inline, row))
            .toList();
  }

  /**
   * Says whether there were any to lock, which are then loaded anew. A child has pages of its own.
   */
  boolean lockChildren() {
    boolean any = false;
    for (InlineForm inline : inlines) {
      for (String key : inline.touchedKeys()) {
        EntityQuery.of(inline.relation.target(), Setup.scopes()).lock(key);
        any = true;
      }
    }
    return any;
  }

  boolean isStale() {
    return own.isStale() || inlines.stream().anyMatch(InlineForm::isStale);
  }

  /** Returns the deletion of the children that are ticked for it. */
  Optional<Deletion> deletion() {
    List<Object> rows = inlines.stream().flatMap(inline -> inline.deleted().stream()).toList();
    return rows.isEmpty() ? Optional.empty() : Optional.of(new Deletion(rows));
  }

  /** Says whether it saved. If not, it has put the errors under the prefixes of their forms. */
  boolean save(Map<String, List<FieldError>> errors) {
    var notes = new ArrayList<History.Change>();
    // First, so that a new child may take the unique values of one that goes.
    for (InlineForm inline : inlines) {
      inline
          .deleted()
          .forEach(
              row ->
                  notes.add(
                      History.Change.ofChild(inline.relation, row, History.DELETED, List.of())));
    }
    Optional<Deletion> deletion = deletion();
    if (deletion
        .filter(it -> it.reachesFurther() && !it.digest().equals(own.sent.get(DeletePage.SHOWN)))
        .isPresent()) {
      errors.put(
          "",
          List.of(
              new FieldError(
                  "",
                  Texts.gettext(
                      "More goes with what you delete. Look at it below, then save again."))));
      return false;
    }
    deletion.ifPresent(Deletion::run);
    boolean hasDeleted = !notes.isEmpty();
    EntityChange<?> change = EntityChange.of(own.row, Setup.scopes());
    Setup.current().guard(change);
    own.applyTo(change);
    var changes = new LinkedHashMap<String, EntityChange<?>>(Map.of("", change));
    var children = new LinkedHashMap<EntityChange<?>, EntityField>();
    for (InlineForm inline : inlines) {
      Map<String, EntityChange<?>> typed = inline.applyTo(change);
      changes.putAll(typed);
      typed.values().forEach(child -> children.put(child, inline.relation));
    }
    var snapshots = new LinkedHashMap<EntityChange<?>, Snapshot>();
    changes.values().forEach(each -> snapshots.put(each, Snapshot.before(each)));
    if (!change.save()) {
      changes.forEach((prefix, each) -> errors.put(prefix, each.errors()));
      if (hasDeleted) {
        throw change.refusal();
      }
      return false;
    }
    children.forEach(
        (child, relation) ->
            notes.add(
                History.Change.ofChild(
                    relation,
                    child.entity(),
                    History.deedOf(child),
                    requireNonNull(snapshots.get(child)).changes(child.differences()))));
    snapshots.forEach(
        (each, snapshot) ->
            History.addSaved(
                each,
                Stream.concat(
                        snapshot.changes(each.differences()).stream(),
                        each.equals(change) ? notes.stream() : Stream.empty())
                    .toList()));
    return true;
  }
}
