package dev.dewar.forms;

import static dev.dewar.database.Database.db;
import static dev.dewar.forms.internal.validation.Messages.gettext;

import dev.dewar.forms.EntityField.Kind;
import dev.dewar.forms.InvalidBody.FieldError;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * New values for one entity, new or stored, which are checked together and then stored or refused.
 * It serves code that learns of the fields as it runs; for a page with known fields, use an {@link
 * EntityForm}. For one thread.
 *
 * <pre>{@code
 * EntityChange.inTransaction(
 *     () -> EntityChange.of(article, scopes).setText(title, List.of(typed)).save());
 * }</pre>
 */
public final class EntityChange<E> {
  /**
   * A field that a change gave another value. Immutable.
   *
   * @param before as {@link EntityField#texts} gives them; empty for a secret and for bytes
   */
  public record Difference(EntityField field, List<String> before, List<String> after) {}

  private record Child(EntityField relation, EntityChange<?> change) {}

  private final E entity;
  private final EntityModel<?> model;
  private final Scopes scopes;
  private final boolean isNew;
  private final References references;
  private final Map<EntityField, @Nullable Object> values = new LinkedHashMap<>();
  private final Set<FieldError> errors = new LinkedHashSet<>();
  private final List<Child> children = new ArrayList<>();
  private final List<Difference> differences = new ArrayList<>();
  private final List<Consumer<? super E>> hooks = new ArrayList<>();
  private @Nullable FieldWrites writes;
  private @Nullable EntityField toParent;

  private EntityChange(E entity, Scopes scopes) {
    this.entity = entity;
    this.scopes = scopes;
    model = EntityModel.of(entity.getClass());
    isNew = !db().session().contains(entity);
    references = new References(scopes);
    if (isNew) {
      scopes
          .fixedValues(model)
          .forEach(fixed -> values.put(fixed.getKey(), References.resolved(fixed)));
    }
  }

  /** Starts a change. A new entity gets the values that the scopes fix. */
  @SuppressWarnings("unchecked") // A proxy stands for an entity of its own class, or of a subclass.
  public static <E> EntityChange<E> of(E entity, Scopes scopes) {
    return new EntityChange<>((E) Hibernate.unproxy(entity), scopes);
  }

  /**
   * Runs a transaction that stores or deletes entities, and returns its result.
   *
   * @throws RefusedChange also for what only the database finds, such as a duplicate that another
   *     request has just stored
   */
  public static <T> T inTransaction(Supplier<T> work) {
    return StoreFailures.inTransaction(work);
  }

  /** Returns the entity. It has the new values only once they are saved. */
  public E entity() {
    return entity;
  }

  /** Says whether the entity was not stored when the change began. */
  public boolean isNew() {
    return isNew;
  }

  /**
   * Gives a field a value. What the user cannot see in a relation stays in it.
   *
   * @param value a collection for a field with several items. An entity may stand as its key; one
   *     that is not there, or is outside the scopes, is an error of the field.
   */
  public EntityChange<E> set(EntityField field, @Nullable Object value) {
    if (!field.appliesTo(entity.getClass()) || field.path.leavesItsEntity()) {
      throw new IllegalArgumentException(field + " is no field of " + model + ".");
    }
    try {
      Object wanted =
          field.isRelation() ? references.wanted(field, isNew ? null : entity, value) : value;
      if (field.isMany()) {
        wanted =
            FieldWrites.collectionFor(field, wanted == null ? List.of() : (Collection<?>) wanted);
      }
      if (isNew ? field.isInsertable() : field.isUpdatable()) {
        values.put(field, wanted);
      } else if (field.differs(field.get(entity), wanted)) {
        refuse(field.name(), gettext("This cannot be changed."));
      }
    } catch (References.Missing missing) {
      refuse(field.name(), String.valueOf(missing.getMessage()));
    }
    return this;
  }

  /** Gives a field what a user typed: one text, or one for each item. A blank one is no value. */
  public EntityChange<E> setText(EntityField field, List<String> texts) {
    boolean keepsSpaces = field.type() == String.class && !field.isRequired();
    List<Object> items;
    try {
      items =
          texts.stream()
              .filter(text -> keepsSpaces ? !text.isEmpty() : !Parsing.isBlank(text))
              .map(text -> field.isRelation() ? text : field.read(text))
              .toList();
    } catch (IllegalArgumentException refusal) {
      return refuse(field.name(), String.valueOf(refusal.getMessage()));
    }
    if (field.isMany()) {
      return set(field, items);
    }
    if (items.isEmpty() && field.mayBeEmpty()) {
      return set(field, "");
    }
    return set(field, items.isEmpty() ? null : items.get(0));
  }

  /**
   * Adds an error, so that nothing is saved.
   *
   * @param field its name, or an empty text for the row as a whole
   */
  public EntityChange<E> refuse(String field, String message) {
    errors.add(new FieldError(field, message));
    return this;
  }

  /**
   * Adds code that sees the entity with its new values, before it is validated as a whole. It may
   * change it further, or throw a {@link RefusedChange}.
   */
  public EntityChange<E> beforeSave(Consumer<? super E> hook) {
    hooks.add(hook);
    return this;
  }

  /** Starts the change of a row in one of the entity's relations, which is saved with this one. */
  public <C> EntityChange<C> child(EntityField relation, C row) {
    EntityChange<C> change = of(row, scopes);
    if (change.isNew) {
      change.toParent = relation.mappedBy().orElse(null);
      relation.mappedBy().ifPresent(back -> change.values.put(back, entity));
    }
    children.add(new Child(relation, change));
    return change;
  }

  /** Returns its own errors. Those of a child are the child's. */
  public List<FieldError> errors() {
    return List.copyOf(errors);
  }

  /** Returns what saving has changed, but for what setters and hooks did to other fields. */
  public List<Difference> differences() {
    return List.copyOf(differences);
  }

  /**
   * Checks the values and stores them, in the transaction that is open, and says whether it did. If
   * not, there are errors, the entities are as they were, and the transaction can go on.
   *
   * @throws RefusedChange if the row turns out to lie outside the scopes
   */
  public boolean save() {
    FlushMode usual = db().session().getHibernateFlushMode();
    // A query would store the entity before it is known to be good.
    db().session().setHibernateFlushMode(FlushMode.MANUAL);
    try {
      family().forEach(EntityChange::write);
      family().forEach(EntityChange::linkChildren);
      family().forEach(change -> change.checkWhole(this));
      var inFamily = new HashSet<List<Object>>();
      family().forEach(change -> change.findDuplicates(inFamily));
    } finally {
      db().session().setHibernateFlushMode(usual);
    }
    if (hasErrors()) {
      family().forEach(EntityChange::undo);
      return false;
    }
    family().forEach(change -> db().session().persist(change.entity));
    if (!family().allMatch(EntityChange::linkChildren)) {
      throw RefusedChange.conflict("", StoreFailures.taken(), null);
    }
    db().session().flush();
    family().forEach(EntityChange::requireWithinScopes);
    return true;
  }

  /** Returns the errors of this change and of its children, as an exception to throw. */
  public RefusedChange refusal() {
    List<FieldError> all = family().flatMap(change -> change.errors.stream()).toList();
    boolean onlyDuplicates =
        all.stream().allMatch(error -> error.message().equals(StoreFailures.taken()));
    return new RefusedChange(onlyDuplicates ? 409 : 422, all, null);
  }

  private Stream<EntityChange<?>> family() {
    return Stream.concat(
        Stream.of(this), children.stream().flatMap(child -> child.change.family()));
  }

  private boolean hasErrors() {
    return family().anyMatch(change -> !change.errors.isEmpty());
  }

  private boolean isRefused(EntityField field) {
    return errors.stream().anyMatch(error -> error.field().equals(field.name()));
  }

  private EntityChecks checks() {
    return new EntityChecks(model, entity, isNew, this::refuse);
  }

  private void write() {
    values
        .entrySet()
        .removeIf(it -> !isNew && !it.getKey().differs(it.getKey().get(entity), it.getValue()));
    values.forEach(checks()::checkValue);
    values.keySet().removeIf(this::isRefused);
    var before = new LinkedHashMap<EntityField, List<String>>();
    values.keySet().forEach(field -> before.put(field, isNew ? List.of() : shown(field)));
    writes = new FieldWrites(model, entity, (field, message) -> refuse(field.name(), message));
    writes.write(values);
    // A setter has the last word on what a field holds.
    before.forEach((field, old) -> differences.add(new Difference(field, old, shown(field))));
    differences.removeIf(it -> isNew && values.get(it.field) == null);
  }

  private List<String> shown(EntityField field) {
    return field.isSecret() || field.kind() == Kind.BYTES
        ? List.of()
        : field.texts(field.get(entity));
  }

  /** Says whether each new child is now in its relation. */
  private boolean linkChildren() {
    boolean all = true;
    for (Child child : children) {
      if (child.change.isNew && writes != null) {
        all &= writes.link(child.relation, child.change.entity);
      }
    }
    return all;
  }

  /** Hooks and rules over the whole may rely on each field's being good. */
  private void checkWhole(EntityChange<?> top) {
    if (top.hasErrors()) {
      checks().checkMissing(field -> !isRefused(field) && hooks.isEmpty());
      return;
    }
    try {
      hooks.forEach(hook -> hook.accept(entity));
    } catch (RefusedChange refusal) {
      errors.addAll(refusal.errors());
      return;
    }
    checks().checkMissing(field -> true);
    if (errors.isEmpty()) {
      checks().checkWhole(values.keySet(), children.stream().map(Child::relation).toList());
    }
  }

  private void findDuplicates(Set<List<Object>> inFamily) {
    var duplicates = new Duplicates(model, entity);
    for (List<EntityField> key : duplicates.keys()) {
      boolean touched = isNew || key.stream().anyMatch(values::containsKey);
      if (touched
          && key.stream().noneMatch(this::isRefused)
          && (duplicates.repeats(key, inFamily)
              || duplicates.isTaken(key, field -> field.get(entity)))) {
        EntityField typed =
            key.stream()
                .filter(
                    field ->
                        values.containsKey(field)
                            && !field.equals(toParent)
                            && !scopes.fixes(model, field))
                .findFirst()
                .orElse(key.get(0));
        refuse(typed.name(), StoreFailures.taken());
      }
    }
  }

  private void undo() {
    differences.clear();
    if (writes != null) {
      writes.undo();
    }
  }

  private void requireWithinScopes() {
    if (scopes.limits(model)
        && EntityQuery.of(model, scopes)
            .withKeys(List.of(model.keyOf(entity)))
            .rows(List.of(), 0, 1)
            .isEmpty()) {
      throw new RefusedChange(
          "", gettext("With these values, it would not be among the rows that you may see."));
    }
  }
}
