package dev.dewar.forms;

import static dev.dewar.Web.currentApp;
import static dev.dewar.database.Database.db;

import dev.dewar.Key;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.MappingMetamodel;
import org.hibernate.persister.entity.EntityPersister;

/** The descriptions of one app's entities, each made when it is first needed. */
final class EntityModels {
  private static final Key<EntityModels> KEY = Key.named("entity models");

  final Map<Class<?>, FieldType> types;
  private final MappingMetamodel mapping;
  private final Map<Class<?>, EntityModel<?>> made = new ConcurrentHashMap<>();

  private EntityModels(MappingMetamodel mapping, Map<Class<?>, FieldType> types) {
    this.mapping = mapping;
    this.types = types;
  }

  static EntityModels current() {
    MappingMetamodel mapping =
        db().session().unwrap(SessionImplementor.class).getFactory().getMappingMetamodel();
    return currentApp()
        .attributes()
        .computeIfAbsent(KEY, () -> new EntityModels(mapping, typesOfApp()));
  }

  /** An app with no pages has entities, and no forms. */
  private static Map<Class<?>, FieldType> typesOfApp() {
    var app = currentApp();
    return app.hasExtension(Forms.class) ? app.extension(Forms.class).types : Map.of();
  }

  boolean isEntity(Class<?> type) {
    return mapping.isEntityClass(type);
  }

  @SuppressWarnings("unchecked") // Each is kept under its own class.
  <E> EntityModel<E> of(Class<E> type) {
    EntityPersister entity = mapping.findEntityDescriptor(type);
    if (entity == null) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + " is no entity of this app. Pass a class that new Database(...) names.");
    }
    return (EntityModel<E>)
        made.computeIfAbsent(type, key -> new EntityModel<>(this, type, entity));
  }

  List<EntityModel<?>> all() {
    var all = new ArrayList<EntityModel<?>>();
    mapping.forEachEntityDescriptor(
        entity -> {
          // An extension of Hibernate may keep rows as maps.
          if (mapping.isEntityClass(entity.getMappedClass())) {
            all.add(of(entity.getMappedClass()));
          }
        });
    all.sort(Comparator.comparing(EntityModel::name));
    return all;
  }
}
