package dev.dewar.database.internal.connection;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariPoolMXBean;
import dev.dewar.SetupException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.slf4j.Logger;

/** The pools to one database. They move together to whichever server has taken over from it. */
public final class Pools implements AutoCloseable {
  private static final int CHECK_MILLIS = 2000;
  private static final String IN_USE =
      "another app or process has it open. Stop that first, or move to PostgreSQL.";

  private final Address address;
  private final Timeouts timeouts;
  private final Logger log;
  private final List<Pool> pools = new CopyOnWriteArrayList<>();
  private final Server server;

  /** False for an app that was pointed at a replica, and only reads. */
  private volatile boolean writes;

  /** Opens the first pool, which is the one that the sessions use. */
  public Pools(Address address, Timeouts timeouts, int size, Logger log) {
    this.address = address;
    this.timeouts = timeouts;
    this.log = log;
    server = new Server(address, timeouts, this::replaceConnections, log);
    try {
      server.start();
      open(size);
    } catch (SQLException e) {
      close();
      throw cannotOpen(e);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public Server server() {
    return server;
  }

  public DataSource first() {
    return pools.get(0);
  }

  /** Returns the counts of the pool that the sessions use. */
  public HikariPoolMXBean load() {
    return pools.get(0).getHikariPoolMXBean();
  }

  /** Opens a connection that belongs to no pool. */
  public Connection connect() throws SQLException {
    Connector source = server.source;
    Connection connection =
        source != null ? source.getConnection() : DriverManager.getConnection(address.url());
    try {
      if (address.isTemporary() && server.vendor() == Vendor.POSTGRESQL) {
        connection.setSchema(address.temporary());
      } else if (address.isTemporary() && server.vendor().isLikeMySql()) {
        connection.setCatalog(address.temporary());
      }
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  /** Opens a connection to PostgreSQL by another way. Each of its reads has DATABASE_TIMEOUT. */
  public Connection connect(Address other) throws SQLException {
    return new PostgresLogin(other).open(timeouts.silence(), socket -> {});
  }

  /** Returns where to get connections for changes of the schema. */
  public DataSource forMigrations() {
    return Objects.<DataSource>requireNonNullElse(server.forMigrations(), first());
  }

  public DataSource open(int size) {
    var settings = new HikariConfig();
    settings.setPoolName("dewar-database");
    if (server.source != null) {
      settings.setDataSource(server.source);
    } else {
      settings.setJdbcUrl(address.url());
    }
    if (server.vendor() == Vendor.POSTGRESQL) {
      settings.setSchema(address.temporary());
    } else if (server.vendor().isLikeMySql()) {
      settings.setCatalog(address.temporary());
    }
    settings.setMaximumPoolSize(size);
    settings.setConnectionTimeout(timeouts.silence().toMillis());
    settings.setValidationTimeout(Math.max(250, Math.min(5000, timeouts.silence().toMillis() / 5)));
    settings.setExceptionOverride(
        new StaleConnections(this::noteRefusedWrite, this::replaceConnections));
    try {
      var pool = new Pool(settings, server.vendor(), this::takesWritesIfItShould);
      pools.add(pool);
      return pool;
    } catch (RuntimeException e) {
      throw cannotOpen(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private SetupException cannotOpen(Throwable failure) {
    String reason = String.valueOf(failure.getMessage()).replace(address.url(), address.toString());
    return new SetupException(
        "Cannot open the database "
            + address
            + ": "
            + (reason.contains("already in use") ? IN_USE : reason));
  }

  /** Says whether a failure to open the pools means that another process holds H2's file. */
  public static boolean isInUse(SetupException failure) {
    return String.valueOf(failure.getMessage()).endsWith(IN_USE);
  }

  private void replaceConnections() {
    pools.forEach(pool -> pool.getHikariPoolMXBean().softEvictConnections());
  }

  /** A primary that has become a replica keeps its connections, and they pass every ping. */
  private boolean takesWritesIfItShould(Connection connection) throws SQLException {
    if (!mayHaveReplicas()) {
      return true;
    }
    boolean readOnly = isReadOnly(connection);
    if (!readOnly) {
      writes = true;
    } else if (writes) {
      log.warn("The database has become read-only. Connecting again, to find its primary");
      replaceConnections();
    }
    return !(readOnly && writes);
  }

  private boolean mayHaveReplicas() {
    return server.vendor() == Vendor.POSTGRESQL || server.vendor().isLikeMySql();
  }

  private boolean isReadOnly(Connection connection) throws SQLException {
    String question =
        server.vendor().isLikeMySql()
            ? "show global variables like 'read_only'"
            : "show transaction_read_only";
    try (var statement = connection.createStatement();
        var row = statement.executeQuery(question)) {
      return row.next()
          && !"off".equalsIgnoreCase(row.getString(row.getMetaData().getColumnCount()));
    }
  }

  private void noteRefusedWrite() {
    writes = true;
    replaceConnections();
  }

  /** Throws, within a few seconds, unless the app can use its database now. */
  public void checkHealth() throws SQLException {
    if (server.watch != null && server.watch.hasDoubts()) {
      throw new SQLException("A connection has gone silent.");
    }
    try (Connection connection = pools.get(0).borrow(CHECK_MILLIS)) {
      if (!mayHaveReplicas()) {
        if (!connection.isValid(CHECK_MILLIS / 1000)) {
          throw new SQLException("The database does not answer.");
        }
        return;
      }
      connection.setNetworkTimeout(Runnable::run, CHECK_MILLIS);
      if (!takesWritesIfItShould(connection)) {
        throw new SQLException("The database is read-only.");
      }
    }
  }

  public <T> T withNoQueryTimeout(Supplier<T> code) {
    return server.watch == null ? code.get() : server.watch.withNoQueryTimeout(code);
  }

  @Override
  public void close() {
    try (server) {
      pools.forEach(Pool::close);
    }
  }
}
