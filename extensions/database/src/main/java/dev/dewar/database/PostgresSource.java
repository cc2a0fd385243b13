package dev.dewar.database;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Gives the pool new connections to PostgreSQL, each under the eye of the {@link SilenceWatch}. */
record PostgresSource(PostgresLogin login, Timeouts timeouts, SilenceWatch watch)
    implements DataSource {

  @Override
  public Connection getConnection() throws SQLException {
    var socket = new AtomicReference<@Nullable WatchedSocket>();
    Connection connection = login.open(timeouts.silence(), socket::set);
    try {
      if (!login.sets("socketTimeout")) {
        Duration limit = watch(connection, socket.get()) ? Duration.ZERO : timeouts.query();
        connection.setNetworkTimeout(
            Runnable::run, (int) Math.min(Integer.MAX_VALUE, limit.toMillis()));
      }
      return connection;
    } catch (SQLException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  /** False if it has a socket of the app's own, or a server that only speaks the protocol. */
  private boolean watch(Connection connection, @Nullable WatchedSocket socket) throws SQLException {
    if (socket == null) {
      return false;
    }
    try {
      watch.add(socket, Backend.of(connection));
      return true;
    } catch (SQLException e) {
      if (connection.isClosed()) {
        throw e;
      }
      return false;
    }
  }

  @Override
  public Connection getConnection(String user, String password) throws SQLException {
    throw new SQLFeatureNotSupportedException("The user is the one that DATABASE_URL names.");
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return null;
  }

  @Override
  public void setLogWriter(PrintWriter out) {}

  @Override
  public void setLoginTimeout(int seconds) {}

  /** The pool waits this long for a login when it closes. */
  @Override
  public int getLoginTimeout() {
    return 1;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException();
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (!isWrapperFor(type)) {
      throw new SQLException("This is no " + type.getName() + ".");
    }
    return type.cast(this);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return type.isInstance(this);
  }
}
