package dev.dewar.forms;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.dewar.forms.EntityDeletion.Affected;
import dev.dewar.forms.EntityDeletion.Effect;
import dev.dewar.forms.EntityField.Kind;
import dev.dewar.forms.EntityQuery.Operator;
import jakarta.persistence.OneToMany;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.annotations.OnDeleteAction;

/** Follows the relations out from the rows to delete, a level at a time. */
final class DeletionPlan {
  static final int MAX_ROWS = 10_000;

  /** Enough to show what is in the way, without loading it all. */
  private static final int MAX_BLOCKERS = 100;

  private record Link(Object holder, EntityField field) {}

  private final Scopes scopes;
  private final Scopes everything = new Scopes();
  private final List<EntityField> relations;
  private final IdentityHashMap<Object, Effect> effects = new IdentityHashMap<>();
  private final List<Object> reached = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<Affected> visible = new ArrayList<>();
  private final boolean isUsersOwn;
  private boolean reachesHiddenRows;

  DeletionPlan(Collection<?> entities, Scopes scopes) {
    this.scopes = scopes;
    isUsersOwn =
        entities.stream().noneMatch(row -> isShared(EntityModel.of(Hibernate.getClass(row))));
    relations =
        EntityModels.current().all().stream()
            .flatMap(model -> model.fields().stream())
            .filter(field -> Relations.targetOf(field).isPresent())
            .distinct()
            .toList();
    List<Object> level = mark(entities.stream(), Effect.DELETED);
    while (!level.isEmpty() && !isTooLarge()) {
      level = mark(goingWith(level), Effect.DELETED);
    }
    List<Object> doomed = List.copyOf(reached);
    if (!isTooLarge()) {
      relations.forEach(field -> findOthers(field, doomed));
    }
    sortOutHidden();
  }

  private boolean isShared(EntityModel<?> model) {
    return scopes.covers(model) && !scopes.restricts(model);
  }

  private List<Object> mark(Stream<?> rows, Effect effect) {
    var fresh = new ArrayList<Object>();
    for (var each = rows.iterator(); !isTooLarge() && each.hasNext(); ) {
      Object row = Hibernate.unproxy(each.next());
      if (effects.putIfAbsent(row, effect) == null) {
        reached.add(row);
        fresh.add(row);
      } else if (effect == Effect.BLOCKS) {
        effects.replace(row, Effect.UNLINKED, effect);
      }
    }
    return fresh;
  }

  private Stream<?> goingWith(List<Object> level) {
    return relations.stream()
        .flatMap(
            field -> {
              Stream<?> held =
                  Relations.deletesWhatItHolds(field) ? heldIn(field, level) : Stream.empty();
              boolean follows =
                  isStoredReference(field) && Relations.onDelete(field) == OnDeleteAction.CASCADE;
              return follows ? Stream.concat(held, referring(field, level, MAX_ROWS + 1)) : held;
            });
  }

  private static boolean isStoredReference(EntityField field) {
    return field.kind() == Kind.REFERENCE && !Writability.isInverse(field.path.last());
  }

  private void findOthers(EntityField field, List<Object> doomed) {
    if (!field.isRelation()) {
      return;
    }
    boolean isInverse = Writability.isInverse(field.path.last());
    if (isStoredReference(field)) {
      boolean setsNull = Relations.onDelete(field) == OnDeleteAction.SET_NULL;
      // The rows that are deleted anyway may be among those found.
      Stream<?> staying =
          referring(field, doomed, doomed.size() + (setsNull ? MAX_ROWS : MAX_BLOCKERS))
              .filter(row -> !deletes(row));
      mark(
          setsNull ? staying : staying.limit(MAX_BLOCKERS),
          setsNull ? Effect.UNLINKED : Effect.BLOCKS);
    } else if (field.isMany() && (!isInverse || field.isOrdered())) {
      List<?> holders = referring(field, doomed, MAX_ROWS + 1).limit(MAX_ROWS + 1L).toList();
      holders.forEach(holder -> links.add(new Link(holder, field)));
      // A parent that loses a child is no news; its list is loaded to close the gap.
      if (field.path.annotation(OneToMany.class).isEmpty() && !isInverse) {
        mark(holders.stream(), Effect.UNLINKED);
      }
    }
    if (field.isMany() && !isInverse && field.path.annotation(OneToMany.class).isPresent()) {
      mark(heldIn(field, doomed), Effect.UNLINKED);
    }
  }

  private Stream<?> heldIn(EntityField field, List<Object> holders) {
    return inChunks(
        EntityModel.of(field.owner),
        holders,
        keys -> EntityQuery.heldByAny(keys, field, everything).list(0, MAX_ROWS + 1));
  }

  private Stream<?> referring(EntityField field, List<Object> targets, int limit) {
    return inChunks(
        field.target(),
        targets,
        keys ->
            EntityQuery.of(EntityModel.of(field.owner), everything)
                .where(field, Operator.EQUAL, keys)
                .list(0, limit));
  }

  private static Stream<?> inChunks(
      EntityModel<?> model, List<Object> rows, Function<List<String>, List<?>> query) {
    List<String> keys = rows.stream().filter(model.type()::isInstance).map(model::keyOf).toList();
    return Hql.inChunks(keys, model).stream().flatMap(chunk -> query.apply(chunk).stream());
  }

  private void sortOutHidden() {
    for (Effect effect : Effect.values()) {
      reached.stream()
          .filter(row -> effects.get(row) == effect)
          .collect(groupingBy(Object::getClass, LinkedHashMap::new, toList()))
          .forEach((type, rows) -> addVisible(effect, EntityModel.of(type), rows));
    }
  }

  private void addVisible(Effect effect, EntityModel<?> model, List<Object> rows) {
    List<Object> seen = rows;
    if (scopes.limits(model)) {
      seen =
          List.copyOf(
              EntityQuery.of(model, scopes)
                  .findAll(rows.stream().map(model::keyOf).toList())
                  .values());
    } else if (!(effect == Effect.DELETED && isUsersOwn)
        && !scopes.covers(model)
        && !scopes.isLifted()) {
      // Only what is part of a user's own row belongs for certain to that user.
      seen = List.of();
    }
    reachesHiddenRows |= seen.size() < rows.size();
    if (!seen.isEmpty()) {
      visible.add(new Affected(effect, model, List.copyOf(seen)));
    }
  }

  List<Affected> visible() {
    return List.copyOf(visible);
  }

  boolean reachesHiddenRows() {
    return reachesHiddenRows;
  }

  boolean isTooLarge() {
    return reached.size() > MAX_ROWS;
  }

  boolean deletes(Object row) {
    return Hibernate.isInitialized(row) && effects.get(Hibernate.unproxy(row)) == Effect.DELETED;
  }

  /** Returns the rows to delete, each before those that it refers to. */
  List<Object> referrersFirst() {
    Set<Object> entered = Collections.newSetFromMap(new IdentityHashMap<>());
    var ordered = new ArrayDeque<Object>();
    // A chain of replies can be deeper than the stack.
    Deque<Object> path = new ArrayDeque<>();
    for (Object start : reached) {
      if (deletes(start) && entered.add(start)) {
        path.push(start);
      }
      while (!path.isEmpty()) {
        Object next =
            targetsOf(path.element())
                .filter(row -> !entered.contains(row))
                .findFirst()
                .orElse(null);
        if (next == null) {
          ordered.push(path.pop());
        } else {
          entered.add(next);
          path.push(next);
        }
      }
    }
    return List.copyOf(ordered);
  }

  private Stream<Object> targetsOf(Object row) {
    return relations.stream()
        .filter(field -> isStoredReference(field) && field.appliesTo(row.getClass()))
        .flatMap(field -> Stream.ofNullable(field.get(row)))
        .filter(this::deletes)
        .map(Hibernate::unproxy);
  }

  /** Loads the collections that store a link to a deleted row, so that it can be taken out. */
  void loadLinks() {
    for (Link link : links) {
      Hibernate.initialize(link.field.get(link.holder));
      if (deletes(link.holder) && !Writability.isInverse(link.field.path.last())) {
        unlink(link.holder, link.field);
      }
    }
  }

  void unlink(Object row) {
    relations.stream()
        .filter(field -> field.appliesTo(row.getClass()))
        .forEach(field -> unlink(row, field));
  }

  private void unlink(Object row, EntityField field) {
    Object value = field.get(row);
    Object items =
        value instanceof Map<?, ?> map && Hibernate.isInitialized(map) ? map.values() : value;
    if (items == null || !Hibernate.isInitialized(items)) {
      return;
    }
    if (items instanceof Collection<?> several) {
      // Any removal would mark the collection as changed.
      if (several.stream().anyMatch(item -> item != null && deletes(item))) {
        several.removeIf(item -> item != null && deletes(item));
      }
    } else if (deletes(items)) {
      new FieldWrites(EntityModel.of(row.getClass()), row, (refused, message) -> {})
          .write(Collections.singletonMap(field, null));
    }
  }
}
