package dev.dewar.database;

import static java.util.Objects.requireNonNull;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.SetupException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.jspecify.annotations.Nullable;

/**
 * One app's pool and session factory. Each starts at its first use, so settings may come after the
 * install.
 */
final class Engine implements AutoCloseable {
  private static final int SIDE_POOL_SIZE = 3;

  final Migrations migrations;
  final Mapping mapping;
  private final Dewar app;
  private final ReentrantLock starting = new ReentrantLock();
  private @Nullable Address address;
  private @Nullable Pools pools;
  private @Nullable Pool pool;
  private @Nullable Pool sidePool;
  private volatile Mapping.@Nullable Built built;
  private boolean closed;

  Engine(Dewar app, List<Class<?>> entities, Map<String, String> properties) {
    // A container and the reloader each make it the app's own.
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    this.app = app;
    this.migrations = new Migrations(this::pool, this::pools, loader);
    this.mapping = new Mapping(this::pool, loader, entities, properties);
  }

  Address address() {
    pool();
    return requireNonNull(address);
  }

  /** The schema may be behind. */
  DataSource pool() {
    starting.lock();
    try {
      if (closed) {
        throw new IllegalStateException("The app is closed, and so is its database.");
      }
      if (pool == null) {
        address = Address.of(app);
        pool = connect(address);
        if (address.schema() != null) {
          execute("create schema " + address.schema());
        }
      }
      return pool;
    } finally {
      starting.unlock();
    }
  }

  /** Apart from the sessions' pool, so that busy requests and jobs cannot starve a heartbeat. */
  DataSource sidePool() {
    sessions();
    starting.lock();
    try {
      if (sidePool == null) {
        sidePool = pools().open(SIDE_POOL_SIZE);
      }
      return sidePool;
    } finally {
      starting.unlock();
    }
  }

  Pools pools() {
    pool();
    return requireNonNull(pools);
  }

  private Pool connect(Address to) {
    var opened = new Pools(to, Timeouts.of(app.config()), app.logger());
    try {
      Pool first = opened.open(app.config().getInt("DATABASE_POOL_SIZE"));
      pools = opened;
      return first;
    } catch (RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  SessionFactory sessions() {
    return built().sessions();
  }

  /** Returns null if no unique key caused the failure. */
  @Nullable Duplicate duplicate(Throwable failure) {
    Mapping.Built ready = built;
    return ready == null ? null : ready.uniqueKeys().explain(failure);
  }

  private Mapping.Built built() {
    Mapping.Built ready = built;
    if (ready != null) {
      return ready;
    }
    starting.lock();
    try {
      if (built == null) {
        prepareSchema();
        built = mapping.build(app.logger());
      }
      return built;
    } finally {
      starting.unlock();
    }
  }

  Drafts drafts() {
    return Drafts.of(app);
  }

  /** Returns how many migrations were applied. */
  int upgrade() {
    int applied = migrations.upgrade();
    if (!address().isTemporary()) {
      drafts().acceptAll();
    }
    return applied;
  }

  /** Upgrades unless that would apply a draft that its author may not have read. */
  void upgradeAccepted() {
    for (String script : migrations.untried()) {
      if (!address().isTemporary() && drafts().contains(script)) {
        throw new SetupException(
            "The migration "
                + script
                + " is a draft, so it was left alone. Read it, then accept it with the command 'db"
                + " upgrade'.");
      }
    }
    upgrade();
  }

  private void prepareSchema() {
    Config config = app.config();
    if (config.containsKey("DATABASE_AUTO_UPGRADE")
        ? config.getBoolean("DATABASE_AUTO_UPGRADE")
        : address().own() || address().isTemporary()) {
      // In debug mode a saved file starts the app anew.
      if (config.getBoolean("DEBUG")) {
        upgradeAccepted();
      } else {
        upgrade();
      }
    }
    migrations.requireUpToDate();
    if (address().isTemporary() && migrations.lastVersion() == 0) {
      mapping.statements(address()).forEach(this::execute);
    }
  }

  private void execute(String sql) {
    try (var connection = requireNonNull(pool).getConnection();
        var statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot run: " + sql, e);
    }
  }

  @Override
  public void close() {
    starting.lock();
    try (var open = pools) {
      if (built != null) {
        built.sessions().close();
      }
      if (open != null && !closed && address().isTemporary()) {
        execute(
            address().schema() == null
                ? "set db_close_delay 0"
                : "drop schema " + address().schema() + " cascade");
      }
    } finally {
      closed = true;
      starting.unlock();
    }
  }
}
