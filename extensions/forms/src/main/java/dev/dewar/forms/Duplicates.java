package dev.dewar.forms;

import static dev.dewar.database.Database.db;

import dev.dewar.forms.EntityQuery.Operator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether another row has the values of a unique key. The database has the last word, but it
 * names one fault at a time, and ends the transaction.
 */
record Duplicates(EntityModel<?> model, Object entity) {
  /** Returns the keys whose fields are all known. */
  List<List<EntityField>> keys() {
    List<EntityField> id =
        model.fields().stream().filter(EntityField::isKey).map(this::source).distinct().toList();
    Stream<List<EntityField>> declared =
        db().uniqueKeys(model.type()).stream()
            .filter(names -> names.stream().allMatch(name -> named(name).isPresent()))
            .map(names -> names.stream().flatMap(name -> named(name).stream()).toList())
            .filter(key -> !key.isEmpty() && !key.stream().allMatch(EntityField::isKey));
    return Stream.concat(Stream.of(id), declared).distinct().toList();
  }

  /** Returns the reference that fills a part of the id, or else that part. */
  private EntityField source(EntityField key) {
    return model.fields().stream()
        .filter(field -> FieldFinder.fills(field.path, key.path))
        .findFirst()
        .orElse(key);
  }

  /** The database knows a part of an embedded value by its last name. */
  Optional<EntityField> named(String name) {
    List<EntityField> ending =
        model.fields().stream().filter(field -> field.name().endsWith("." + name)).toList();
    return model
        .find(name)
        .or(() -> ending.size() == 1 ? Optional.of(ending.get(0)) : Optional.empty());
  }

  /** Says whether a row that is being saved with this one has its values, and notes them if not. */
  boolean repeats(List<EntityField> key, Set<List<Object>> seen) {
    var values = new ArrayList<Object>(key);
    for (EntityField field : key) {
      Object value = field.get(entity);
      if (value == null || field.isGeneratedKey()) {
        return false;
      }
      // The only row here that is not stored is the parent of them all.
      values.add(
          field.isRelation() && !db().session().contains(value) ? List.of() : field.texts(value));
    }
    return !seen.add(values);
  }

  boolean isTaken(List<EntityField> key, Function<EntityField, @Nullable Object> valueOf) {
    // The key holds among all the rows that have its fields.
    Class<?> owner =
        key.stream()
            .<Class<?>>map(field -> field.owner)
            .max(
                Comparator.comparing(type -> key.stream().filter(it -> it.appliesTo(type)).count()))
            .orElseThrow();
    EntityQuery<?> others = EntityQuery.of(EntityModel.of(owner), new Scopes());
    for (EntityField field : key) {
      Object value = valueOf.apply(field);
      // No null equals another, and nothing refers yet to an entity that is not stored.
      if (value == null
          || !field.isComparable()
          || (field.isRelation() && !db().session().contains(value))) {
        return false;
      }
      others = others.where(field, Operator.EQUAL, List.of(value));
    }
    String own = db().session().contains(entity) ? model.keyOf(entity) : null;
    return others.rows(List.of(), 0, 2).stream().anyMatch(row -> !row.key().equals(own));
  }
}
