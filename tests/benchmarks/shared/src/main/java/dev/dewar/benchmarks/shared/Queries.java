package dev.dewar.benchmarks.shared;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** The SQL of the workloads, which is the same for every app. */
public final class Queries {
  private Queries() {}

  public static Row row(Connection connection, int id) throws SQLException {
    try (var statement =
        connection.prepareStatement("select id, name, note from item where id = ?")) {
      statement.setInt(1, id);
      try (var found = statement.executeQuery()) {
        if (!found.next()) {
          throw new SQLException("There is no row " + id + ".");
        }
        return new Row(found.getInt(1), found.getString(2), found.getString(3));
      }
    }
  }

  /** Reads them one by one, as a page with many parts does. */
  public static List<Row> twentyRows(Connection connection) throws SQLException {
    var rows = new ArrayList<Row>();
    for (int id = 1; id <= 20; id++) {
      rows.add(row(connection, id));
    }
    return rows;
  }

  public static int addComment(Connection connection, String author, String text)
      throws SQLException {
    try (var statement =
        connection.prepareStatement("insert into comment (author, text) values (?, ?)")) {
      statement.setString(1, author);
      statement.setString(2, text);
      return statement.executeUpdate();
    }
  }
}
