package dev.dewar.samples.blog;

import static dev.dewar.Web.g;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.h2.Driver;
import org.h2.jdbcx.JdbcConnectionPool;

/** An H2 file in the instance folder. Each context gets one connection, when it first needs it. */
final class Database implements Extension {
  /** Makes an object from the current row. */
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private static final Key<Connection> CONNECTION = Key.named("db");

  private final JdbcConnectionPool pool;

  Database(Path file) {
    // With no write delay, a post that was confirmed survives a crash. The app closes the file
    // itself, after its last request.
    pool =
        JdbcConnectionPool.create(
            "jdbc:h2:file:" + file + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE", "", "");
  }

  @Override
  public void initApp(Dewar app) {
    // The JVM's list of drivers would keep an undeployed WAR in memory.
    app.onClose(Driver::unload);
    app.onClose(pool::dispose);
    app.healthCheck("database", () -> query(row -> row.getInt(1), "SELECT 1"));
    app.teardownAppcontext(
        error -> {
          Connection connection = g().remove(CONNECTION);
          if (connection != null) {
            connection.close();
          }
        });
    try (var schema = app.openResource("schema.sql");
        var connection = pool.getConnection();
        var statement = connection.createStatement()) {
      statement.execute(new String(schema.readAllBytes(), UTF_8));
    } catch (IOException | SQLException e) {
      throw new IllegalStateException("Cannot open the database. Is the blog already running?", e);
    }
  }

  <T> List<T> query(Row<T> reader, String sql, Object... values) throws SQLException {
    try (var statement = prepare(sql, values);
        var rows = statement.executeQuery()) {
      var results = new ArrayList<T>();
      while (rows.next()) {
        results.add(reader.read(rows));
      }
      return results;
    }
  }

  void update(String sql, Object... values) throws SQLException {
    try (var statement = prepare(sql, values)) {
      statement.executeUpdate();
    }
  }

  private PreparedStatement prepare(String sql, Object... values) throws SQLException {
    PreparedStatement statement =
        g().computeIfAbsent(CONNECTION, pool::getConnection).prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }
}
