package dev.dewar.admin;

import static dev.dewar.database.Database.db;
import static java.util.stream.Collectors.joining;

import dev.dewar.admin.History.Change;
import dev.dewar.admin.History.Deed;
import dev.dewar.toolkit.http.Json;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import tools.jackson.databind.json.JsonMapper;

/** The table {@code dewar_admin_history}. */
final class HistoryTable {
  /**
   * One row of it.
   *
   * @param micros since 1970
   * @param scope the digest of the actor's scopes; empty if they had no limits
   */
  record Entry(long micros, String actor, String scope, Deed deed) {
    Instant time() {
      return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }
  }

  /** A condition in SQL, with the values of its marks. */
  record Where(String sql, List<?> values) {
    static Where among(String column, Collection<String> texts) {
      return texts.isEmpty()
          ? new Where("1 = 0", List.of())
          : new Where(
              column + texts.stream().map(text -> "?").collect(joining(", ", " in (", ")")),
              List.copyOf(texts));
    }

    Where and(String condition, Object... more) {
      var all = new ArrayList<Object>(values);
      all.addAll(List.of(more));
      return new Where(sql + " and " + condition, all);
    }
  }

  /** Not the app's own, whose settings may change while the rows stay. */
  private static final JsonMapper JSON = Json.standard().mapper();

  /** Entries of one instance never share a time, so that they keep their order. */
  private static final AtomicLong LAST = new AtomicLong();

  private static final int MAX_LABEL = 100;

  private HistoryTable() {}

  static String scopeOfUser() {
    String fingerprint = Setup.scopes().fingerprint();
    return fingerprint.isEmpty() ? "" : Digests.of(List.of(fingerprint));
  }

  /** A key can be longer than an index may be. */
  static String digestOfKey(String key) {
    return Digests.of(List.of(key));
  }

  static void insert(List<Deed> deeds, History.Actor actor) {
    insert(deeds, actor, () -> UUID.randomUUID().toString());
  }

  static void insert(List<Deed> deeds, History.Actor actor, Supplier<String> ids) {
    String scope = scopeOfUser();
    String sql =
        "insert into dewar_admin_history (id, micros, epoch_day, actor_id, actor_name,"
            + " scope_digest, subject, key_digest, row_key, row_label, deed, changes) values (?, ?,"
            + " ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
    db().jdbc(
            connection -> {
              try (PreparedStatement statement = connection.prepareStatement(sql)) {
                for (Deed deed : deeds) {
                  Instant now = Instant.now();
                  long micros =
                      LAST.accumulateAndGet(
                          ChronoUnit.MICROS.between(Instant.EPOCH, now),
                          (last, time) -> Math.max(last + 1, time));
                  bind(
                      statement,
                      List.of(
                          ids.get(),
                          micros,
                          LocalDate.ofInstant(now, ZoneOffset.UTC).toEpochDay(),
                          fitted(actor.id()),
                          fitted(actor.name()),
                          scope,
                          deed.subject(),
                          digestOfKey(deed.key()),
                          deed.key().replace('\0', '\uFFFD'),
                          fitted(deed.label()),
                          fitted(deed.name()),
                          written(deed.changes())));
                  statement.addBatch();
                }
                return statement.executeBatch();
              }
            });
  }

  private static String fitted(String text) {
    return Texts.shortened(text.replace('\0', '\uFFFD'), MAX_LABEL);
  }

  private static String written(List<Change> changes) {
    return JSON.writeValueAsString(changes);
  }

  /** Returns the newest first. */
  static List<Entry> select(Where where, int limit) {
    return rows(
        "select micros, actor_name, scope_digest, subject, row_key, row_label, deed, changes from"
            + " dewar_admin_history where "
            + where.sql
            + " order by micros desc limit "
            + limit,
        where,
        row ->
            new Entry(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                new Deed(
                    row.getString(4),
                    row.getString(5),
                    row.getString(6),
                    row.getString(7),
                    List.of(JSON.readValue(row.getString(8), Change[].class)))));
  }

  static Map<LocalDate, Long> countByDay(Where where) {
    var counts = new HashMap<LocalDate, Long>();
    rows(
            "select epoch_day, count(*) from dewar_admin_history where "
                + where.sql
                + " group by epoch_day",
            where,
            row -> Map.entry(LocalDate.ofEpochDay(row.getLong(1)), row.getLong(2)))
        .forEach(day -> counts.put(day.getKey(), day.getValue()));
    return counts;
  }

  private interface Reader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private static <T> List<T> rows(String sql, Where where, Reader<T> reader) {
    return db().jdbc(
            connection -> {
              try (PreparedStatement statement = connection.prepareStatement(sql)) {
                bind(statement, where.values);
                var rows = new ArrayList<T>();
                try (ResultSet found = statement.executeQuery()) {
                  while (found.next()) {
                    rows.add(reader.read(found));
                  }
                }
                return rows;
              }
            });
  }

  private static void bind(PreparedStatement statement, List<?> values) throws SQLException {
    for (int i = 0; i < values.size(); i++) {
      statement.setObject(i + 1, values.get(i));
    }
  }
}
