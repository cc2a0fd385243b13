package dev.dewar.forms;

import static dev.dewar.database.Database.db;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;

/**
 * Locks a row and then loads it. Loading with a lock would lock what it refers to as well, and
 * would give an entity that the session holds as it was before.
 */
record RowLock<E>(EntityQuery<E> query) {
  Optional<E> take(String key) {
    if (!db().session().getTransaction().isActive()) {
      throw new IllegalStateException("A lock needs a transaction.");
    }
    List<EntityQuery.Row> visible = query.withKeys(List.of(key)).rows(List.of(), 0, 1);
    if (visible.isEmpty()) {
      return Optional.empty();
    }
    EntityQuery.Row row = visible.get(0);
    EntityModel<?> own = EntityModel.of(row.type());
    Optional<Object> held = heldBySession(own, row.key());
    lock(own, row.key());
    Optional<E> found = query.find(row.key());
    if (found.isPresent()) {
      held.ifPresent(db().session()::refresh);
    }
    return found;
  }

  private static void lock(EntityModel<?> model, String key) {
    var hql = new Hql(new Scopes());
    String name = model.nameInQueries();
    // Hibernate locks the tables of what is selected, and a reference's id counts as the other's.
    String id =
        model.keys().parts().stream()
            .filter(part -> !part.path.leavesItsEntity())
            .map(part -> "e." + part.name())
            .findFirst()
            .orElse(Hql.ROW);
    String where = hql.hasKey(model, Hql.ROW, List.of(key));
    if (model.mapping instanceof UnionSubclassEntityPersister && model.mapping.hasSubclasses()) {
      // A query over a union of tables cannot lock, but an update that changes nothing does.
      String update = "update %s e set %s = %s where %s".formatted(name, id, id, where);
      hql.bind(db().session().createMutationQuery(update)).executeUpdate();
    } else {
      hql.query("select %s from %s e where %s".formatted(id, name, where), Object.class)
          .setLockMode(LockModeType.PESSIMISTIC_WRITE)
          .list();
    }
  }

  private static Optional<Object> heldBySession(EntityModel<?> model, String key) {
    return db()
        .session()
        .unwrap(SessionImplementor.class)
        .getPersistenceContextInternal()
        .getEntitiesByKey()
        .values()
        .stream()
        .filter(entity -> model.type().isInstance(entity) && model.keyOf(entity).equals(key))
        .findAny();
  }
}
