package dev.dewar.database;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.sql.DataSource;

/** What the database has now. Names are in lower case. */
record Schema(DataSource pool) {
  static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** By table. */
  Map<String, Set<String>> columns() {
    return grouped(
        connection ->
            connection
                .getMetaData()
                .getColumns(connection.getCatalog(), connection.getSchema(), "%", "%"),
        "TABLE_NAME",
        "COLUMN_NAME");
  }

  /** Whether the table has a unique key, or else a foreign key, on these columns. */
  boolean hasKey(String table, boolean unique, Set<String> columns) {
    Question keys =
        connection -> {
          DatabaseMetaData about = connection.getMetaData();
          String name =
              about.storesUpperCaseIdentifiers() ? table.toUpperCase(Locale.ROOT) : lower(table);
          return unique
              ? about.getIndexInfo(
                  connection.getCatalog(), connection.getSchema(), name, true, true)
              : about.getImportedKeys(connection.getCatalog(), connection.getSchema(), name);
        };
    return (unique
            ? grouped(keys, "INDEX_NAME", "COLUMN_NAME")
            : grouped(keys, "FK_NAME", "FKCOLUMN_NAME"))
        .containsValue(columns);
  }

  private interface Question {
    ResultSet ask(Connection connection) throws SQLException;
  }

  private Map<String, Set<String>> grouped(Question question, String by, String column) {
    var groups = new TreeMap<String, Set<String>>();
    try (var connection = pool.getConnection();
        var rows = question.ask(connection)) {
      while (rows.next()) {
        groups
            .computeIfAbsent(lower(String.valueOf(rows.getString(by))), name -> new TreeSet<>())
            .add(lower(String.valueOf(rows.getString(column))));
      }
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot read the database's schema.", e);
    }
    return groups;
  }
}
