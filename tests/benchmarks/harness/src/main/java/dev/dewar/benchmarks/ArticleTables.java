package dev.dewar.benchmarks;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A database of the admin's benchmark, and the number of articles that it is filled with. */
record ArticleTables(URI url, int rows) {
  /** Makes an empty database. Dewar's app makes the tables as it starts. */
  static ArticleTables create(URI server, int rows) throws SQLException {
    execute(server, "create database articles_" + rows);
    return new ArticleTables(server.resolve("/articles_" + rows), rows);
  }

  void fill() throws IOException, SQLException {
    String script = Files.readString(Path.of("tests/benchmarks/admin/fill.sql"));
    execute(url, script.replace(":rows", Integer.toString(rows)));
    // Otherwise PostgreSQL would do both by itself, in the midst of a measurement.
    execute(url, "vacuum analyze");
    execute(url, "checkpoint");
  }

  /** Returns the first column of a query's rows. */
  List<String> select(String sql) throws SQLException {
    try (var connection = connect(url);
        var statement = connection.createStatement();
        var found = statement.executeQuery(sql)) {
      var values = new ArrayList<String>();
      while (found.next()) {
        values.add(found.getString(1));
      }
      return values;
    }
  }

  long count(String table) throws SQLException {
    return Long.parseLong(select("select count(*) from " + table).get(0));
  }

  private static void execute(URI url, String sql) throws SQLException {
    try (var connection = connect(url);
        var statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static Connection connect(URI url) throws SQLException {
    return DriverManager.getConnection(
        "jdbc:postgresql://" + url.getHost() + ":" + url.getPort() + url.getPath(),
        url.getUserInfo(),
        "");
  }
}
