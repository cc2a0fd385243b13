package dev.dewar.forms;

import static java.util.Objects.requireNonNull;

import dev.dewar.forms.EntityField.Kind;
import dev.dewar.forms.EntityQuery.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads some fields of a query's rows as plain values, so that the session holds none of them. */
final class Projection {
  private static final class TooManyItems extends IllegalStateException {
    private static final long serialVersionUID = 1;

    TooManyItems(String message) {
      super(message);
    }
  }

  private static final int MAX_ITEMS = 100_000;
  private static final int MAX_BATCH = 2000;

  /** The text of one batch, in characters. The first batch is small, to learn the size of a row. */
  private static final long BATCH_TEXT = 2_000_000;

  private final EntityQuery<?> query;
  private final EntityModel<?> model;
  private final List<EntityField> single;
  private final List<EntityField> several;

  Projection(EntityQuery<?> query, List<EntityField> fields) {
    this.query = query;
    model = query.model;
    for (EntityField field : fields) {
      if (field.kind() == Kind.OTHER) {
        throw new IllegalArgumentException(field + " can only be read from its entity.");
      }
    }
    single = fields.stream().filter(field -> !field.isMany()).distinct().toList();
    several = fields.stream().filter(EntityField::isMany).distinct().toList();
  }

  List<Row> read(int offset, int limit) {
    return read(query, offset, limit);
  }

  private List<Row> read(EntityQuery<?> source, int offset, int limit) {
    var rows = new LinkedHashMap<String, Row>();
    for (Object[] cells :
        source
            .select(this::columns, Object[].class, true)
            .setFirstResult(offset)
            .setMaxResults(limit)
            .list()) {
      Row row = rowOf(Arrays.asList(cells).iterator());
      rows.put(row.key(), row);
    }
    for (EntityField field : several) {
      addItems(field, rows);
    }
    return rows.values().stream()
        .map(row -> new Row(row.key(), row.type(), Collections.unmodifiableMap(row.values())))
        .toList();
  }

  private String columns(Hql hql) {
    var columns = new ArrayList<>(Hql.keyPaths(model, Hql.ROW));
    columns.add(model.mapping.hasSubclasses() ? "type(e)" : "1");
    for (EntityField field : single) {
      String path = hql.pathOf(field);
      if (field.isRelation()) {
        columns.addAll(Hql.keyPaths(field.target(), path));
      } else if (field.kind() == Kind.BYTES) {
        columns.add("case when " + path + " is not null then 1 end");
      } else {
        columns.add(path);
      }
    }
    return String.join(", ", columns);
  }

  private Row rowOf(Iterator<@Nullable Object> cells) {
    String key = requireNonNull(keyFrom(cells, model));
    Class<?> type = cells.next() instanceof Class<?> own ? own : model.type();
    var values = new HashMap<EntityField, Object>();
    for (EntityField field : single) {
      Object value = field.isRelation() ? keyFrom(cells, field.target()) : cells.next();
      // Subclasses may share a column.
      if (value != null && field.appliesTo(type)) {
        values.put(field, field.kind() == Kind.BYTES ? true : value);
      }
    }
    return new Row(key, type, values);
  }

  private static @Nullable String keyFrom(Iterator<@Nullable Object> cells, EntityModel<?> of) {
    var parts = new ArrayList<@Nullable Object>();
    of.keys().parts().forEach(part -> parts.add(cells.next()));
    return parts.get(0) == null ? null : of.keys().write(parts);
  }

  private void addItems(EntityField field, Map<String, Row> rows) {
    var items = new HashMap<String, List<Object>>();
    int left = MAX_ITEMS;
    for (List<String> keys : Hql.inChunks(rows.keySet(), model)) {
      List<Object[]> found = itemsOf(field, keys, left + 1);
      left -= found.size();
      if (left < 0) {
        throw new TooManyItems(
            field
                + " has over "
                + MAX_ITEMS
                + " items in these rows. Leave it out, and list them by themselves.");
      }
      for (Object[] each : found) {
        Iterator<@Nullable Object> cells = Arrays.asList(each).iterator();
        List<Object> own =
            items.computeIfAbsent(requireNonNull(keyFrom(cells, model)), key -> new ArrayList<>());
        Stream.ofNullable(field.isRelation() ? keyFrom(cells, field.target()) : cells.next())
            .forEach(own::add);
      }
    }
    rows.values().stream()
        .filter(row -> field.appliesTo(row.type()))
        .forEach(row -> row.values().put(field, items.getOrDefault(row.key(), List.of())));
  }

  private List<Object[]> itemsOf(EntityField field, List<String> keys, int limit) {
    var hql = new Hql(query.scopes);
    List<String> item = field.isRelation() ? Hql.keyPaths(field.target(), "m") : List.of("m");
    String path = hql.pathOf(field);
    String where = hql.hasKey(model, Hql.ROW, keys);
    if (field.isRelation() && query.scopes.limits(field.target())) {
      where += " and " + query.scopes.condition(field.target(), "m", hql);
    }
    String order = field.isComparable() ? String.join(", ", item) : "1";
    return hql.query(
            "select %s, %s from %s e%s join %s m where %s order by %s"
                .formatted(
                    String.join(", ", Hql.keyPaths(model, Hql.ROW)),
                    String.join(", ", item),
                    EntityModel.of(field.owner).nameInQueries(),
                    hql.joins(),
                    path,
                    where,
                    field.isOrdered() ? "index(m)" : order),
            Object[].class)
        .setMaxResults(limit)
        .list();
  }

  /** A stream's own flatMap would read every batch before it gave an iterator its first row. */
  Stream<Row> stream() {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(new Batches(), Spliterator.ORDERED), false);
  }

  private final class Batches implements Iterator<Row> {
    private Iterator<Row> batch = Collections.emptyIterator();
    private int size = 20;
    private int given;
    private @Nullable String lastKey;
    private boolean ended;

    @Override
    public boolean hasNext() {
      if (!batch.hasNext() && !ended) {
        List<Row> rows = readBatch();
        ended = rows.size() < size;
        batch = rows.iterator();
        long perRow = 1 + rows.stream().mapToLong(Projection::weightOf).max().orElse(0);
        size = (int) Math.max(1, Math.min(Math.min(MAX_BATCH, size * 10L), BATCH_TEXT / perRow));
      }
      return batch.hasNext();
    }

    private List<Row> readBatch() {
      String after = lastKey;
      try {
        return after != null && model.keys().canResume()
            ? read(query.and(hql -> hql.isAfter(model, after)), 0, size)
            : read(query, given, size);
      } catch (TooManyItems tooMany) {
        if (size == 1) {
          throw tooMany;
        }
        size = Math.max(1, size / 4);
        return readBatch();
      }
    }

    @Override
    public Row next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      Row row = batch.next();
      lastKey = row.key();
      given++;
      return row;
    }
  }

  private static long weightOf(Row row) {
    long weight = 0;
    for (Object value : row.values().values()) {
      if (value instanceof String text) {
        weight += text.length();
      } else if (value instanceof List<?> items) {
        weight += 100L * items.size();
      }
    }
    return weight;
  }
}
