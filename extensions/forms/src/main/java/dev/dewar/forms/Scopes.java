package dev.dewar.forms;

import static dev.dewar.database.Database.db;
import static java.util.stream.Collectors.joining;

import dev.dewar.SetupException;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.QueryException;
import org.jspecify.annotations.Nullable;

/**
 * The rows of each entity that the current user may see. Every {@link EntityQuery} keeps to them,
 * and no {@link EntityChange} leads out of them. Once one entity has a scope, each one that is
 * reached needs a scope too, or must be {@link #shared}. Safe for several threads.
 *
 * <pre>{@code
 * var scopes =
 *     new Scopes()
 *         .equal(Article.class, "team", () -> currentTeam())
 *         .equal(Comment.class, "article.team", () -> currentTeam())
 *         .shared(Tag.class);
 * }</pre>
 */
public final class Scopes {
  private sealed interface Rule {
    Class<?> type();

    List<Supplier<?>> values();
  }

  private record Equal(Class<?> type, String field, List<Supplier<?>> values) implements Rule {}

  private record Where(Class<?> type, String condition, List<Supplier<?>> values) implements Rule {}

  private final List<Rule> rules = new CopyOnWriteArrayList<>();
  private final List<Class<?>> shared = new CopyOnWriteArrayList<>();
  private final List<BooleanSupplier> exemptions = new CopyOnWriteArrayList<>();

  /** Makes scopes that let everyone see every row, until a rule is added. */
  public Scopes() {}

  /**
   * Keeps the rows whose field has the value that the supplier gives in each request. A new row
   * gets that value, if the field is its own.
   *
   * @param type an entity, or a superclass or an interface of several
   * @param field may lead through references, as in {@code "article.team"}
   * @param value may give an entity or its id for a reference, and a collection for any of several.
   *     For null, no row is kept.
   */
  public Scopes equal(Class<?> type, String field, Supplier<?> value) {
    rules.add(new Equal(type, field, List.of(value)));
    return this;
  }

  /**
   * Keeps the rows that meet a condition in HQL, in which the row is {@code e}.
   *
   * <pre>{@code
   * scopes.where(Article.class, "e.published or e.author.id = ?1", () -> currentUserId())
   * }</pre>
   */
  public Scopes where(Class<?> type, String condition, Supplier<?>... values) {
    rules.add(new Where(type, condition, List.of(values)));
    return this;
  }

  /** Says that every user may see all the rows of these entities. */
  public Scopes shared(Class<?>... types) {
    shared.addAll(List.of(types));
    return this;
  }

  /** Lifts every scope in the requests for which the supplier says yes, as for an operator. */
  public Scopes unless(BooleanSupplier isExempt) {
    exemptions.add(isExempt);
    return this;
  }

  /**
   * Checks that an entity has a scope or is shared, and that its rules fit it. Call it at the
   * start, for each entity that users can reach.
   *
   * @param reachedAs how they reach it, for the message
   * @throws SetupException if not
   */
  public void requireFor(EntityModel<?> model, String reachedAs) {
    for (Rule rule : rules) {
      if (rule.type() != model.type() && model.type().isAssignableFrom(rule.type())) {
        throw new SetupException(
            "%s has a scope, but its rows are also those of %s. Put the scope on %s."
                .formatted(rule.type().getSimpleName(), model, model));
      }
    }
    if (!covers(model)) {
      throw new SetupException(
          ("%s is reached as %s, and has no scope, so everyone would see all its rows. Give it"
                  + " one, or say scopes.shared(%s.class).")
              .formatted(model, reachedAs, model));
    }
    rulesOf(model).forEach(rule -> check(rule, model));
  }

  private static void check(Rule rule, EntityModel<?> model) {
    try {
      if (rule instanceof Equal equal && !model.field(equal.field).isComparable()) {
        throw new IllegalArgumentException("'" + equal.field + "' cannot be compared.");
      }
      if (rule instanceof Where where) {
        var hql = new Hql(new Scopes());
        String condition =
            hql.adopt(where.condition, Hql.ROW, Collections.nCopies(where.values.size(), null));
        db().session()
            .createSelectionQuery(
                "select 1 from " + model.nameInQueries() + " e where " + condition, Object.class);
      }
    } catch (IllegalArgumentException | QueryException fault) {
      throw new SetupException("The scope of " + model + " is wrong. " + fault.getMessage());
    }
  }

  /** Says whether an entity has a scope, so that each of its rows belongs to some users alone. */
  public boolean restricts(EntityModel<?> model) {
    return rulesOf(model).findAny().isPresent();
  }

  /** Says whether the app has said who may see the rows of an entity, or has no scopes at all. */
  boolean covers(EntityModel<?> model) {
    return rules.isEmpty()
        || restricts(model)
        || shared.stream().anyMatch(type -> type.isAssignableFrom(model.type()));
  }

  /** Says whether the scope gives a new row this field's value, so that no user need be asked. */
  public boolean fixes(EntityModel<?> model, EntityField field) {
    return fixedValues(model).anyMatch(fixed -> fixed.getKey().equals(field));
  }

  /**
   * Returns a text that is the same for two users whose scopes have the same values, and empty for
   * one who has no limits.
   */
  public String fingerprint() {
    if (isLifted()) {
      return "";
    }
    return rules.stream()
        .flatMap(rule -> rule.values().stream())
        .map(value -> itemsOf(value.get()).map(Scopes::textOf).sorted().toList().toString())
        .collect(joining(" ", "scoped ", ""));
  }

  private static String textOf(Object value) {
    Class<?> type = Hibernate.getClass(value);
    String text =
        EntityModels.current().isEntity(type)
            ? EntityModel.of(type).keyOf(value)
            : value.toString();
    return text.length() + ":" + text;
  }

  private static Stream<?> itemsOf(@Nullable Object value) {
    return value == null ? Stream.empty() : Members.items(value);
  }

  boolean isLifted() {
    return rules.isEmpty() || exemptions.stream().anyMatch(BooleanSupplier::getAsBoolean);
  }

  private Stream<Rule> rulesOf(EntityModel<?> model) {
    return rules.stream().filter(rule -> rule.type().isAssignableFrom(model.type()));
  }

  boolean limits(EntityModel<?> model) {
    return restricts(model) && !isLifted();
  }

  /** Call it only for an entity that the scopes {@link #limits limit}. */
  String condition(EntityModel<?> model, String alias, Hql hql) {
    return rulesOf(model)
        .map(rule -> conditionOf(rule, model, alias, hql))
        .collect(joining(" and "));
  }

  private static String conditionOf(Rule rule, EntityModel<?> model, String alias, Hql hql) {
    if (rule instanceof Where where) {
      return hql.adopt(
          where.condition,
          alias,
          where.values.stream().<@Nullable Object>map(Supplier::get).toList());
    }
    EntityField field = model.field(((Equal) rule).field);
    List<?> wanted = itemsOf(rule.values().get(0).get()).toList();
    if (!field.isMany()) {
      return matches(field, alias + "." + field.name(), wanted, hql);
    }
    String item = hql.newAlias();
    return "exists (select 1 from %s.%s %s where %s)"
        .formatted(alias, field.name(), item, matches(field, item, wanted, hql));
  }

  private static String matches(EntityField field, String path, List<?> wanted, Hql hql) {
    return field.isRelation()
        ? hql.hasKey(field.target(), path, wanted.stream().map(field::textOf).toList())
        : hql.isAmong(path, wanted.stream().map(value -> fitted(field, value)).toList());
  }

  /** An id may be an int in one class and a long in another. */
  private static Object fitted(EntityField field, Object value) {
    return field.type().isInstance(value) ? value : field.read(value.toString());
  }

  /** Returns the values that a new row must have. That of a reference is the key of its row. */
  Stream<Map.Entry<EntityField, Object>> fixedValues(EntityModel<?> model) {
    if (!limits(model)) {
      return Stream.empty();
    }
    return rulesOf(model)
        .filter(Equal.class::isInstance)
        .map(rule -> fixedValue((Equal) rule, model))
        .filter(Objects::nonNull);
  }

  private static Map.@Nullable Entry<EntityField, Object> fixedValue(
      Equal rule, EntityModel<?> model) {
    EntityField field = model.field(rule.field);
    Object given = rule.values.get(0).get();
    Object value = given instanceof Optional<?> maybe ? maybe.orElse(null) : given;
    if (value == null || value instanceof Collection || field.isMany() || !field.isInsertable()) {
      return null;
    }
    return Map.entry(field, field.isRelation() ? field.textOf(value) : fitted(field, value));
  }
}
