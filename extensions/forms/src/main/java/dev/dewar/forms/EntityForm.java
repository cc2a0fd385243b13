package dev.dewar.forms;

import static dev.dewar.database.Database.db;
import static dev.dewar.forms.internal.validation.Messages.gettext;
import static dev.dewar.forms.internal.validation.Messages.gettextNoop;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.forms.internal.validation.Messages;
import dev.dewar.templating.TemplateAttributes;
import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * A form that edits some fields of an entity, new or stored. Its controls, limits, choices and
 * checks for duplicates come from the mapping. It needs the extension {@code Database}. For one
 * thread.
 *
 * <pre>{@code
 * var form = EntityForm.of(article, "title", "status", "author");
 * return form.saveOnSubmit() ? redirect(urlFor("index")) : new EditPage(form);
 * }</pre>
 */
@TemplateAttributes(components = FormField.class)
public final class EntityForm<E> extends BaseForm {
  private static final String CHANGED =
      gettextNoop(
          "Someone else has changed this since you opened it. Look at what they did, then save"
              + " again.");

  private final E entity;
  private final EntityModel<?> model;
  private final EntityPersister mapping;
  private final Map<String, EntityControl> attributes;
  private final List<Runnable> rules = new ArrayList<>();

  /** The version that the user was shown, for as long as the form is to carry that on. */
  private @Nullable String seenVersion;

  /** A query may store what the view itself changes, and so move the entity's version on. */
  private final String loadedVersion;

  private EntityForm(
      String prefix, E entity, EntityModel<?> model, Map<String, EntityControl> attributes) {
    super(
        prefix,
        submission ->
            new Group(
                model.type(),
                attributes.values().stream().map(attribute -> attribute.component).toList(),
                Place.ofForm(prefix),
                submission));
    this.entity = entity;
    this.model = model;
    mapping = model.mapping;
    this.attributes = attributes;
    loadedVersion = mapping.isVersioned() ? version() : "";
    attributes.forEach((name, attribute) -> attribute.equip(field(name)));
    // A stored password is never shown, so a blank one stands for it.
    group.parts().stream()
        .filter(field -> field.type() == Input.Type.PASSWORD && isStored())
        .forEach(FormField::keepIfBlank);
    if (submission.request == null) {
      attributes.forEach((name, attribute) -> field(name).show(attribute.valueIn(entity)));
    } else {
      seenVersion = submission.request.form().get(versionInput(), "");
    }
  }

  /**
   * Makes the form for this request. Only these fields are shown, and only these are ever written.
   *
   * @throws IllegalArgumentException for a name that is no attribute, or one that a form cannot
   *     write
   */
  public static <E> EntityForm<E> of(E entity, String field, String... more) {
    return of("", entity, Stream.concat(Stream.of(field), Stream.of(more)).toList());
  }

  /** Makes one of several forms on a page, as {@link Forms#form(Class, String)} does. */
  @SuppressWarnings("unchecked") // A proxy stands for an entity of its own class, or of a subclass.
  public static <E> EntityForm<E> of(String prefix, E entity, List<String> fields) {
    var real = (E) Hibernate.unproxy(entity);
    EntityModel<?> model = EntityModel.of(real.getClass());
    if (fields.isEmpty()) {
      throw new IllegalArgumentException("Name the fields that the form may write.");
    }
    var attributes = new LinkedHashMap<String, EntityControl>();
    fields.forEach(name -> attributes.put(name, new EntityControl(model, name)));
    return new EntityForm<>(prefix, real, model, attributes);
  }

  /** Returns the entity. It has the form's values only once they are saved. */
  public E entity() {
    return entity;
  }

  /**
   * Narrows a field to these values or entities, in their order. Without this, a reference offers
   * every row of its table.
   */
  public EntityForm<E> choices(String field, Collection<?> allowed) {
    return choices(field, attributeOf(field).labelled(allowed));
  }

  /** Narrows a field to these values or entities, each with its label. */
  public EntityForm<E> choices(String field, Map<?, String> labels) {
    group.choices(field, labels);
    return this;
  }

  /**
   * Adds a rule over the changed entity, whose message goes to one field. It runs once every field
   * is good by itself.
   */
  public EntityForm<E> check(String field, Predicate<? super E> rule, String message) {
    FormField target = field(field);
    rules.add(
        () -> {
          if (!rule.test(entity)) {
            target.addError(message);
          }
        });
    return this;
  }

  /**
   * Adds a rule over one field's value, whose message is shown together with those of the other
   * fields.
   */
  public <V> EntityForm<E> check(
      String field, Class<V> type, Predicate<? super V> rule, String message) {
    addRule(field, type, rule, message);
    return this;
  }

  private EntityControl attributeOf(String field) {
    return requireNonNull(attributes.get(field(field).component.name()));
  }

  private boolean isStored() {
    return db().session().contains(entity);
  }

  /**
   * Writes the fields and stores the entity if the form was submitted and is good, and says whether
   * it did. Otherwise the errors are set, and the entity is as it was. Outside a transaction it
   * makes its own.
   */
  public boolean saveOnSubmit() {
    if (submission.request == null) {
      return false;
    }
    Map<String, @Nullable Object> changes = readChanges();
    if (isStored() && mapping.isVersioned() && !loadedVersion.equals(seenVersion)) {
      reportConflict(changes);
    }
    findDuplicates(changes);
    if (hasErrors()) {
      return false;
    }
    if (db().session().getTransaction().isActive()) {
      save(changes);
    } else {
      db().unlessDuplicate(this::addErrorNear, () -> save(changes));
    }
    return !hasErrors();
  }

  private Map<String, @Nullable Object> readChanges() {
    Iterator<@Nullable Object> values =
        group
            .readFields((field, value) -> attributeOf(field.component.name()).asDeclared(value))
            .iterator();
    var changes = new LinkedHashMap<String, @Nullable Object>();
    attributes.forEach(
        (name, attribute) -> {
          Object value = attribute.asDeclared(values.next());
          if (field(name).wasRead()
              && !field(name).isKept()
              && attribute.differs(attribute.valueIn(entity), value)) {
            changes.put(name, value);
          }
        });
    return changes;
  }

  private void reportConflict(Map<String, @Nullable Object> changes) {
    addError(gettext(CHANGED));
    for (String name : changes.keySet()) {
      if (field(name).type() != Input.Type.PASSWORD) {
        String stored = attributeOf(name).shown(attributeOf(name).valueIn(entity));
        addError(
            name,
            stored.isEmpty()
                ? gettext("It is now stored as empty.")
                : gettext("It is now stored as: %(value)s", "value", stored));
      }
    }
    seenVersion = null;
  }

  private void findDuplicates(Map<String, @Nullable Object> changes) {
    var duplicates = new Duplicates(model, entity);
    for (List<EntityField> key : duplicates.keys()) {
      List<String> inForm =
          key.stream().map(EntityField::name).filter(attributes::containsKey).toList();
      boolean touched =
          isStored() ? inForm.stream().anyMatch(changes::containsKey) : !inForm.isEmpty();
      if (touched
          && inForm.stream().noneMatch(name -> field(name).hasErrors())
          && duplicates.isTaken(
              key,
              part ->
                  changes.containsKey(part.name()) ? changes.get(part.name()) : part.get(entity))) {
        addError(inForm.get(0), StoreFailures.taken());
      }
    }
  }

  private void addErrorNear(String field, String message) {
    if (attributes.containsKey(field)) {
      addError(field, message);
    } else {
      addError(message);
    }
  }

  private void save(Map<String, @Nullable Object> changes) {
    if (isStored() && mapping.isVersioned() && !lockedVersion().equals(version())) {
      addError(gettext(CHANGED));
      return;
    }
    var writes =
        new FieldWrites(model, entity, (field, message) -> addError(field.name(), message));
    var values = new LinkedHashMap<EntityField, @Nullable Object>();
    changes.forEach((name, value) -> values.put(model.field(name), value));
    FlushMode usual = db().session().getHibernateFlushMode();
    // A rule may run a query, which would store the entity before it is known to be good.
    db().session().setHibernateFlushMode(FlushMode.MANUAL);
    try {
      writes.write(values);
      if (!hasErrors()) {
        group.checkWhole(
            entity,
            violation ->
                addError(
                    violation.getLeafBean().equals(violation.getInvalidValue())
                        ? Messages.of(violation)
                        : Messages.capitalized(
                            violation.getPropertyPath() + ": " + Messages.of(violation))));
        rules.forEach(Runnable::run);
      }
    } finally {
      db().session().setHibernateFlushMode(usual);
    }
    if (hasErrors()) {
      writes.undo();
      return;
    }
    db().session().persist(entity);
    db().session().flush();
    seenVersion = null;
  }

  /**
   * Another request may have saved since this one loaded the entity. With the lock, no other can
   * until the commit.
   */
  private String lockedVersion() {
    String version = mapping.getVersionMapping().getVersionAttribute().getAttributeName();
    return String.valueOf(
        db().session()
            .createQuery(
                "select e." + version + " from " + model.nameInQueries() + " e where e = ?1",
                Object.class)
            .setParameter(1, entity)
            .setLockMode(LockModeType.PESSIMISTIC_WRITE)
            .getSingleResultOrNull());
  }

  private String version() {
    return String.valueOf(mapping.getVersion(entity));
  }

  private String versionInput() {
    return Place.joined(prefix, "_version");
  }

  @Override
  String ownInputs() {
    return mapping.isVersioned()
        ? Tags.hidden(versionInput(), requireNonNullElse(seenVersion, version()))
        : "";
  }
}
