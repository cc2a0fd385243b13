package dev.dewar.database;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * The entities that a rollback has cut loose from their session. Hibernate would ignore a later
 * change to one.
 */
final class Detached {
  private record Entry(
      Object entity, Object id, EntityPersister mapping, List<@Nullable Object> values) {}

  private final List<Entry> entries = new ArrayList<>();

  /** Call it before the rollback, which clears the session. */
  void addAll(Session session) {
    for (var managed :
        session
            .unwrap(SessionImplementor.class)
            .getPersistenceContextInternal()
            .reentrantSafeEntityEntries()) {
      EntityPersister mapping = managed.getValue().getPersister();
      if (managed.getValue().getId() != null) {
        entries.add(
            new Entry(
                managed.getKey(),
                managed.getValue().getId(),
                mapping,
                valuesOf(managed.getKey(), mapping)));
      }
    }
  }

  void requireUnchanged(Session session) {
    for (Entry entry : List.copyOf(entries)) {
      List<@Nullable Object> now = valuesOf(entry.entity, entry.mapping);
      if (!now.equals(entry.values)
          && !session.contains(entry.entity)
          && !isMerged(entry, now, session)) {

        entries.remove(entry);
        throw new IllegalStateException(
            "A "
                + entry.entity.getClass().getSimpleName()
                + " was changed after a rollback had detached it, so the change would be lost. Load"
                + " it again first.");
      }
    }
  }

  private static boolean isMerged(Entry entry, List<@Nullable Object> values, Session session) {
    Object current = session.find(entry.entity.getClass(), entry.id);
    // With no row, it was new and has been given up.
    return current == null || valuesOf(Hibernate.unproxy(current), entry.mapping).equals(values);
  }

  /**
   * Collections are left out, and another entity stands as its id, so that comparing loads nothing.
   */
  private static List<@Nullable Object> valuesOf(Object entity, EntityPersister mapping) {
    @Nullable Object[] values = mapping.getValues(entity);
    for (int i = 0; i < values.length; i++) {
      var type = mapping.getPropertyTypes()[i];
      Object value = values[i];
      values[i] =
          value == null || type.isCollectionType()
              ? null
              : type.isEntityType()
                  ? mapping.getFactory().getPersistenceUnitUtil().getIdentifier(value)
                  : value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
    }
    return Arrays.asList(values);
  }
}
