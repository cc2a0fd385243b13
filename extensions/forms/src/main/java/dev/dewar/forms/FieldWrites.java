package dev.dewar.forms;

import static dev.dewar.forms.internal.validation.Messages.gettext;
import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.jspecify.annotations.Nullable;

/** Puts values into one entity, through its setters where it has them, and can take them back. */
final class FieldWrites {
  private final Object entity;
  private final BiConsumer<EntityField, String> refuse;
  private final Deque<Runnable> undo = new ArrayDeque<>();

  FieldWrites(EntityModel<?> model, Object entity, BiConsumer<EntityField, String> refuse) {
    this.entity = entity;
    this.refuse = refuse;
    // A setter may change other fields too.
    Object[] before = model.mapping.getValues(entity);
    undo.push(() -> model.mapping.setValues(entity, before));
  }

  /** Returns items in a collection of the class that a field declares. */
  static Collection<Object> collectionFor(EntityField field, Collection<?> items) {
    Class<?> declared = AttributePath.declaredClass(field.path.last());
    if (SortedSet.class.isAssignableFrom(declared)) {
      return new TreeSet<>(items);
    }
    return Set.class.isAssignableFrom(declared)
        ? new LinkedHashSet<>(items)
        : new ArrayList<>(items);
  }

  void write(Map<EntityField, @Nullable Object> values) {
    var embedded = new LinkedHashSet<AttributeMapping>();
    values.forEach(
        (field, value) -> {
          if (field.get(entity) instanceof Collection<?> present
              && canChange(present)
              && value instanceof Collection<?> wanted) {
            replace(field, present, wanted);
          } else if (field.isEmbedded()) {
            embedded.add(field.path.steps().get(0));
          } else {
            attempt(field, () -> set(entity, field.path.last(), value));
          }
        });
    for (AttributeMapping part : embedded) {
      AttributePath path = AttributePath.EMPTY.then(part);
      attempt(
          within(path, values).findFirst().orElseThrow(),
          () -> set(entity, part, rebuilt(path, values)));
    }
  }

  /** A field may start as {@code List.of()}. */
  private static boolean canChange(Collection<?> items) {
    try {
      return items instanceof PersistentCollection<?> || !items.removeIf(item -> false);
    } catch (UnsupportedOperationException unmodifiable) {
      return false;
    }
  }

  void undo() {
    while (!undo.isEmpty()) {
      undo.pop().run();
    }
  }

  private void attempt(EntityField field, Runnable write) {
    try {
      write.run();
    } catch (IllegalArgumentException refusal) {
      refuse.accept(
          field, requireNonNullElse(refusal.getMessage(), gettext("This is not a valid value.")));
    }
  }

  private static void set(Object holder, AttributeMapping attribute, @Nullable Object value) {
    if (!Members.set(holder, attribute.getAttributeName(), value)) {
      Members.assign((Field) AttributePath.member(attribute), holder, value);
    }
  }

  private static Stream<EntityField> within(
      AttributePath path, Map<EntityField, @Nullable Object> values) {
    return values.keySet().stream()
        .filter(field -> (field.name() + ".").startsWith(path.name() + "."));
  }

  /**
   * Returns a new embedded value, or null if all its parts are. The old one is left as it is: it
   * may be a record, or be shared.
   */
  private @Nullable Object rebuilt(AttributePath path, Map<EntityField, @Nullable Object> values) {
    EmbeddableMappingType type =
        ((EmbeddableValuedModelPart) path.last()).getEmbeddableTypeDescriptor();
    boolean isRecord = type.getJavaType().getJavaTypeClass().isRecord();
    var changed = new HashMap<AttributeMapping, @Nullable Object>();
    @Nullable Object[] parts = new Object[type.getNumberOfAttributeMappings()];
    for (int i = 0; i < parts.length; i++) {
      AttributePath part = path.then(type.getAttributeMapping(i));
      EntityField field = within(part, values).findFirst().orElse(null);
      if (field == null) {
        parts[i] = part.get(entity);
      } else {
        parts[i] = field.path.equals(part) ? values.get(field) : rebuilt(part, values);
        changed.put(part.last(), parts[i]);
      }
    }
    if (Stream.of(parts).allMatch(Objects::isNull)) {
      return null;
    }
    for (int i = 0; i < parts.length; i++) {
      Class<?> declared = AttributePath.declaredClass(type.getAttributeMapping(i));
      if (parts[i] == null && declared.isPrimitive()) {
        // What Java gives a primitive that nothing has set.
        parts[i] = Array.get(Array.newInstance(declared, 1), 0);
        changed.remove(type.getAttributeMapping(i));
      }
    }
    Object made = instantiate(type, parts);
    if (!isRecord) {
      changed.forEach((attribute, value) -> Members.set(made, attribute.getAttributeName(), value));
    }
    return made;
  }

  /** A record's constructor refuses a value as a setter does. */
  private static Object instantiate(EmbeddableMappingType type, @Nullable Object[] parts) {
    try {
      return type.getRepresentationStrategy().getInstantiator().instantiate(() -> parts);
    } catch (org.hibernate.InstantiationException failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof IllegalArgumentException refusal) {
          throw refusal;
        }
        if (cause instanceof NullPointerException) {
          throw new IllegalArgumentException(
              gettext("Fill in all of its parts, or none."), failure);
        }
      }
      throw failure;
    }
  }

  /** A collection is changed in place, since Hibernate watches the one that it made. */
  @SuppressWarnings("unchecked") // The items are of the field's class.
  private void replace(EntityField field, Collection<?> present, Collection<?> wanted) {
    var items = (Collection<Object>) present;
    List<Object> old = new ArrayList<>(items);
    boolean clean = items instanceof PersistentCollection<?> watched && !watched.isDirty();
    makeEqual(field, items, wanted);
    undo.push(
        () -> {
          makeEqual(field, items, old);
          // Or the entity would get a new version for no change.
          if (clean) {
            ((PersistentCollection<?>) items).clearDirty();
          }
        });
  }

  private static void makeEqual(EntityField field, Collection<Object> items, Collection<?> wanted) {
    if (items instanceof Set) {
      // A proxy may not equal its entity.
      Set<String> kept = wanted.stream().map(field::textOf).collect(Collectors.toSet());
      items.removeIf(item -> !kept.contains(field.textOf(item)));
      Set<String> there = Set.copyOf(field.texts(items));
      wanted.stream().filter(item -> !there.contains(field.textOf(item))).forEach(items::add);
    } else {
      items.clear();
      items.addAll(wanted);
    }
  }

  /**
   * Adds a new row to a relation, and says whether it is in it. A set may take it for another until
   * it has its id.
   */
  @SuppressWarnings({"unchecked", "ReferenceEquality"})
  boolean link(EntityField relation, Object child) {
    if (!relation.isMany()) {
      set(entity, relation.path.last(), child);
      return true;
    }
    if (!(relation.get(entity) instanceof Collection<?> present && canChange(present))) {
      Object fixed = relation.get(entity);
      set(
          entity,
          relation.path.last(),
          collectionFor(relation, fixed == null ? List.of() : (Collection<?>) fixed));
    }
    var items = (Collection<Object>) Objects.requireNonNull(relation.get(entity));
    undo.push(() -> items.removeIf(item -> item == child));
    // The child's setter may have added it.
    return items.stream().anyMatch(item -> item == child) || items.add(child);
  }
}
