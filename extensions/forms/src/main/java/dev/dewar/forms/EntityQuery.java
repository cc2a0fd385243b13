package dev.dewar.forms;

import static dev.dewar.database.Database.db;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an entity that are within the {@link Scopes}, narrowed and ordered by fields that are
 * chosen as the app runs. Each step returns a new query. Immutable.
 *
 * <pre>{@code
 * List<Article> found =
 *     EntityQuery.of(articles, scopes).search(words, List.of(articles.field("title"))).list(0, 20);
 * }</pre>
 */
public final class EntityQuery<E> {
  /** How a field is compared. A field with several items matches if one of them does. */
  public enum Operator {
    /** It is one of the values. */
    EQUAL,

    /** It is none of the values, or is null. */
    NOT_EQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,

    /** Its text holds the value, in upper or lower case. */
    CONTAINS,

    /** It is null, or has no items. It takes no value. */
    EMPTY,
    NOT_EMPTY
  }

  /**
   * Some values of one row, read without loading the entity. Immutable.
   *
   * @param type the row's own class
   * @param values of the fields that were asked for, but for nulls. A reference stands as its key,
   *     several items as a list, and bytes as {@code true}. What is outside the scopes is left out.
   */
  public record Row(String key, Class<?> type, Map<EntityField, Object> values) {}

  private record Order(EntityField field, boolean descending) {}

  private record Holders(EntityField relation, List<String> keys) {}

  /** The lazy references of a page's rows, as a {@code toString} may use them, load together. */
  private static final int FETCH_BATCH = 200;

  final EntityModel<E> model;
  final Scopes scopes;
  private final List<Function<Hql, String>> conditions;
  private final List<Order> order;
  private final @Nullable Holders holders;

  private EntityQuery(
      EntityModel<E> model,
      Scopes scopes,
      List<Function<Hql, String>> conditions,
      List<Order> order,
      @Nullable Holders holders) {
    this.model = model;
    this.scopes = scopes;
    this.conditions = conditions;
    this.order = order;
    this.holders = holders;
  }

  /** Starts with every row that the current user may see, in the order of keys. */
  public static <E> EntityQuery<E> of(EntityModel<E> model, Scopes scopes) {
    return new EntityQuery<>(model, scopes, List.of(), List.of(), null);
  }

  /** Starts with the rows in one relation of a stored entity, as far as the user may see them. */
  public static EntityQuery<?> heldBy(Object holder, EntityField relation, Scopes scopes) {
    return heldByAny(List.of(EntityModel.of(relation.owner).keyOf(holder)), relation, scopes);
  }

  static EntityQuery<?> heldByAny(List<String> keys, EntityField relation, Scopes scopes) {
    return new EntityQuery<>(
        Relations.targetOf(relation).orElseThrow(),
        scopes,
        List.of(),
        List.of(),
        new Holders(relation, keys));
  }

  EntityQuery<E> and(Function<Hql, String> condition) {
    return new EntityQuery<>(model, scopes, with(conditions, condition), order, holders);
  }

  private static <T> List<T> with(List<T> items, T item) {
    return Stream.concat(items.stream(), Stream.of(item)).toList();
  }

  /**
   * Keeps the rows whose field compares so with the values.
   *
   * @param values as {@link EntityField#read} gives them
   */
  public EntityQuery<E> where(EntityField field, Operator operator, List<?> values) {
    List<Object> copy = List.copyOf(values);
    return and(hql -> new Conditions(hql, scopes).of(field, operator, copy));
  }

  /** Keeps the rows that meet a condition in HQL, in which the row is {@code e}. */
  public EntityQuery<E> where(String condition, Object... values) {
    return and(hql -> hql.adopt(condition, Hql.ROW, List.of(values)));
  }

  /** Keeps the rows whose own class is one of these. */
  public EntityQuery<E> ofTypes(List<? extends EntityModel<?>> types) {
    if (types.containsAll(model.concreteTypes())) {
      return this;
    }
    String names = types.stream().map(EntityModel::nameInQueries).collect(joining(", "));
    return and(hql -> types.isEmpty() ? Hql.NOTHING : "type(e) in (" + names + ")");
  }

  /** Keeps the rows that are in nobody's relation of this name. */
  public EntityQuery<E> notHeldIn(EntityField relation) {
    return where(
        "not exists (select 1 from %s holder join holder.%s held where held = e)"
            .formatted(EntityModel.of(relation.owner).nameInQueries(), relation.name()));
  }

  /**
   * Keeps the rows in which each word is found in one of the fields: inside a text, or as the whole
   * of another value. Words in double quotes count as one.
   */
  public EntityQuery<E> search(String words, List<EntityField> fields) {
    return words.isBlank() ? this : and(hql -> new Conditions(hql, scopes).search(words, fields));
  }

  /** Keeps the rows with these keys, of which there may be a hundred. See {@link #findAll}. */
  public EntityQuery<E> withKeys(Collection<String> keys) {
    List<String> copy = List.copyOf(keys);
    return and(hql -> hql.hasKey(model, Hql.ROW, copy));
  }

  /** Orders by one more field. The key comes last, so that pages never overlap. */
  public EntityQuery<E> orderBy(EntityField field, boolean descending) {
    return new EntityQuery<>(
        model, scopes, conditions, with(order, new Order(field, descending)), holders);
  }

  EntityQuery<E> inOrderOfKeys() {
    return new EntityQuery<>(model, scopes, conditions, List.of(), holders);
  }

  /** Returns some of the entities. */
  public List<E> list(int offset, int limit) {
    db().session().setFetchBatchSize(Math.max(FETCH_BATCH, db().session().getFetchBatchSize()));
    return select(this::wholeRow, Object.class, true)
        .setFirstResult(offset)
        .setMaxResults(limit)
        .list()
        .stream()
        .map(row -> model.type().cast(Hibernate.unproxy(row)))
        .toList();
  }

  private String wholeRow(Hql hql) {
    hql.fetchWhatLoadsByItself(model, Hql.ROW, 0);
    return Hql.ROW;
  }

  /** Returns the entity with this key; nothing also for a text that cannot be a key. */
  public Optional<E> find(String key) {
    return withKeys(List.of(key)).list(0, 1).stream().findFirst();
  }

  /** Returns those of the entities that are there, by their keys. */
  public Map<String, E> findAll(Collection<String> keys) {
    var found = new LinkedHashMap<String, E>();
    for (List<String> chunk : Hql.inChunks(keys.stream().distinct().toList(), model)) {
      withKeys(chunk).list(0, chunk.size()).forEach(row -> found.put(model.keyOf(row), row));
    }
    return found;
  }

  /**
   * Returns the entity as it is stored now, and keeps other transactions from changing it until
   * this one ends.
   */
  public Optional<E> lock(String key) {
    return new RowLock<>(this).take(key);
  }

  /**
   * Returns some fields of some rows, with one statement, and one more for each field with several
   * items.
   *
   * @throws IllegalStateException if those have over 100,000 items in all
   */
  public List<Row> rows(List<EntityField> fields, int offset, int limit) {
    return new Projection(this, fields).read(offset, limit);
  }

  /**
   * Returns some fields of every row, in the order of keys. It reads them in batches, and holds no
   * connection between those.
   */
  public Stream<Row> stream(List<EntityField> fields) {
    return new Projection(inOrderOfKeys(), fields).stream();
  }

  /** Counts the rows, but not beyond a limit: for more, it returns the limit plus one. */
  public long count(int limit) {
    boolean more =
        !select(hql -> "1", Object.class, false)
            .setFirstResult(limit)
            .setMaxResults(1)
            .list()
            .isEmpty();
    return more ? limit + 1L : select(hql -> "count(*)", Long.class, false).getSingleResult();
  }

  /**
   * Counts the rows whose field lies between each bound and the next, with one statement. A value
   * at a bound counts for the range that starts there.
   */
  public List<Long> countBetween(EntityField field, List<?> bounds) {
    Function<Hql, String> counts =
        hql ->
            IntStream.range(1, bounds.size())
                .mapToObj(
                    i ->
                        "count(case when %1$s >= %2$s and %1$s < %3$s then 1 end)"
                            .formatted(
                                hql.pathOf(field),
                                hql.parameter(bounds.get(i - 1)),
                                hql.parameter(bounds.get(i))))
                .collect(joining(", "));
    Object[] row =
        where(field, Operator.AT_LEAST, bounds.subList(0, 1))
            .select(counts, Object[].class, false)
            .getSingleResult();
    return Stream.of(row).map(Long.class::cast).toList();
  }

  <T> SelectionQuery<T> select(Function<Hql, String> columns, Class<T> result, boolean ordered) {
    var hql = new Hql(scopes);
    var where = new ArrayList<String>();
    String from = model.nameInQueries() + " e";
    if (holders != null) {
      EntityModel<?> holder = EntityModel.of(holders.relation.owner);
      from = holder.nameInQueries() + " h join h." + holders.relation.name() + " e";
      where.add(hql.hasKey(holder, "h", holders.keys));
    }
    if (scopes.limits(model)) {
      where.add(scopes.condition(model, Hql.ROW, hql));
    }
    conditions.forEach(condition -> where.add(condition.apply(hql)));
    String selected = columns.apply(hql);
    String orderBy = ordered ? orderOf(hql) : "";
    return hql.query(
        "select "
            + selected
            + " from "
            + from
            + hql.joins()
            + (where.isEmpty() ? "" : " where " + String.join(" and ", where))
            + orderBy,
        result);
  }

  private String orderOf(Hql hql) {
    var directions = new LinkedHashMap<String, Boolean>();
    for (Order by : order) {
      String path = hql.pathOf(by.field);
      (by.field.isRelation() ? Hql.keyPaths(by.field.target(), path) : List.of(path))
          .forEach(each -> directions.putIfAbsent(each, by.descending));
    }
    if (order.isEmpty() && holders != null && holders.relation.isOrdered()) {
      directions.put("index(e)", false);
    }
    // In one direction, one index can serve the whole order.
    boolean descending = !order.isEmpty() && order.get(order.size() - 1).descending;
    Hql.keyPaths(model, Hql.ROW).forEach(path -> directions.putIfAbsent(path, descending));
    return directions.entrySet().stream()
        .map(by -> by.getKey() + (by.getValue() ? " desc" : ""))
        .collect(joining(", ", " order by ", ""));
  }
}
