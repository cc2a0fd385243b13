package dev.dewar.database;

import com.zaxxer.hikari.HikariConfig;
import dev.dewar.SetupException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** The pools to one database. They move together to whichever server has taken over from it. */
final class Pools implements AutoCloseable {
  private static final int CHECK_MILLIS = 2000;

  private final Address address;
  private final Timeouts timeouts;
  private final Logger log;
  private final List<Pool> pools = new CopyOnWriteArrayList<>();

  /** Null unless it is PostgreSQL. */
  private final @Nullable PostgresSource postgres;

  /** False for an app that was pointed at a replica, and only reads. */
  private volatile boolean writes;

  Pools(Address address, Timeouts timeouts, Logger log) {
    this.address = address;
    this.timeouts = timeouts;
    this.log = log;
    if (address.url().startsWith("jdbc:postgresql:")) {
      var login = new PostgresLogin(address);
      var watch = new SilenceWatch(login, timeouts, this::replaceConnections, log);
      postgres = new PostgresSource(login, timeouts, watch);
      watch.start();
    } else {
      postgres = null;
    }
  }

  Pool open(int size) {
    var settings = new HikariConfig();
    settings.setPoolName("dewar-database");
    if (postgres != null) {
      settings.setDataSource(postgres);
    } else {
      settings.setJdbcUrl(address.url());
    }
    // In a WAR, the JVM does not find a driver by itself.
    if (address.isH2()) {
      settings.setDriverClassName("org.h2.Driver");
    }
    settings.setSchema(address.schema());
    settings.setMaximumPoolSize(size);
    settings.setConnectionTimeout(timeouts.silence().toMillis());
    settings.setValidationTimeout(Math.max(250, Math.min(5000, timeouts.silence().toMillis() / 5)));
    settings.setExceptionOverride(new RefusedWrites(this::noteRefusedWrite));
    try {
      var pool = new Pool(settings, this::takesWritesIfItShould);
      pools.add(pool);
      return pool;
    } catch (RuntimeException e) {
      throw cannotOpen(e);
    }
  }

  private SetupException cannotOpen(RuntimeException failure) {
    String reason =
        String.valueOf(Objects.requireNonNullElse(failure.getCause(), failure).getMessage())
            .replace(address.url(), address.toString());
    return new SetupException(
        "Cannot open the database "
            + address
            + ": "
            + (reason.contains("already in use")
                ? "another app or process has it open. Stop that first, or move to PostgreSQL."
                : reason));
  }

  private void replaceConnections() {
    pools.forEach(pool -> pool.getHikariPoolMXBean().softEvictConnections());
  }

  /** A primary that has become a replica keeps its connections, and they pass every ping. */
  private boolean takesWritesIfItShould(Connection connection) throws SQLException {
    if (postgres == null) {
      return true;
    }
    boolean readOnly;
    try (var statement = connection.createStatement();
        var row = statement.executeQuery("show transaction_read_only")) {
      readOnly = row.next() && "on".equals(row.getString(1));
    }
    if (!readOnly) {
      writes = true;
    } else if (writes) {
      log.warn("The database has become read-only. Connecting again, to find its primary");
      replaceConnections();
    }
    return !(readOnly && writes);
  }

  private void noteRefusedWrite() {
    writes = true;
    replaceConnections();
  }

  /** Throws, within a few seconds, unless the app can use its database now. */
  void checkHealth() throws SQLException {
    if (postgres != null && postgres.watch().hasDoubts()) {
      throw new SQLException("A connection has gone silent.");
    }
    try (Connection connection = pools.get(0).borrow(CHECK_MILLIS)) {
      if (postgres == null) {
        UnitOfWork.ping(connection);
        return;
      }
      connection.setNetworkTimeout(Runnable::run, CHECK_MILLIS);
      if (!takesWritesIfItShould(connection)) {
        throw new SQLException("The database is read-only.");
      }
    }
  }

  <T> T withNoQueryTimeout(Supplier<T> code) {
    return postgres == null ? code.get() : postgres.watch().withNoQueryTimeout(code);
  }

  @Override
  public void close() {
    try {
      pools.forEach(Pool::close);
    } finally {
      if (postgres != null) {
        postgres.watch().close();
      }
    }
  }
}
