package dev.dewar.endtoend;

import dev.dewar.toolkit.security.Secrets;
import java.net.URI;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A new database on the server that TEST_POSTGRES_URL names. Closing it drops it. */
final class Postgres implements AutoCloseable {
  private static final URI SERVER = URI.create(System.getenv("TEST_POSTGRES_URL"));

  final String name = "test_" + Secrets.generate().substring(0, 12);
  final URI url = SERVER.resolve("/" + name);

  Postgres() throws SQLException {
    onServer("create database " + name);
  }

  /** Runs a statement from outside the database. */
  void onServer(String sql) throws SQLException {
    run(SERVER, sql);
  }

  /** Returns the first column of the result, if there is one. */
  List<String> run(String sql) throws SQLException {
    return run(url, sql);
  }

  private static List<String> run(URI database, String sql) throws SQLException {
    String[] login = (database.getUserInfo() + ":").split(":", -1);
    String address = database.getHost() + ":" + database.getPort() + database.getPath();
    try (var connection =
            DriverManager.getConnection("jdbc:postgresql://" + address, login[0], login[1]);
        var statement = connection.createStatement()) {
      var values = new ArrayList<String>();
      if (statement.execute(sql)) {
        for (var rows = statement.getResultSet(); rows.next(); ) {
          values.add(rows.getString(1));
        }
      }
      return values;
    }
  }

  @Override
  public void close() throws SQLException {
    onServer("drop database " + name + " with (force)");
  }
}
