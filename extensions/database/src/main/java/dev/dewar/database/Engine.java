package dev.dewar.database;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.SetupException;
import dev.dewar.database.internal.connection.Address;
import dev.dewar.database.internal.connection.Pools;
import dev.dewar.database.internal.connection.Timeouts;
import dev.dewar.database.internal.connection.WatchedConnections;
import dev.dewar.database.internal.draft.Drafter;
import dev.dewar.database.internal.mapping.Mapping;
import dev.dewar.database.internal.migration.Drafts;
import dev.dewar.database.internal.migration.H2Undo;
import dev.dewar.database.internal.migration.Migrations;
import dev.dewar.database.internal.schema.Rows;
import dev.dewar.database.internal.schema.Schema;
import dev.dewar.database.internal.schema.Target;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.jspecify.annotations.Nullable;

/**
 * One app's pools and session factory. Each starts at its first use, so settings may come after the
 * install.
 */
final class Engine implements AutoCloseable {
  private static final int SIDE_POOL_SIZE = 3;

  private record Ready(SessionFactory sessions, UniqueKeys uniqueKeys) {}

  final Dewar app;
  final Set<String> unmanaged;
  final Set<Class<?>> entities;

  /** The folder of each extension's migrations, by its name. */
  final Map<String, String> extensions = new LinkedHashMap<>();

  private final ClassLoader loader;
  private final Map<String, String> properties;
  private final ReentrantLock starting = new ReentrantLock();
  private @Nullable Pools pools;
  private @Nullable DataSource sidePool;
  private volatile @Nullable Ready ready;
  private boolean closed;

  Engine(
      Dewar app, List<Class<?>> entities, Map<String, String> properties, Set<String> unmanaged) {
    // A container and the reloader each make it the app's own.
    this.loader = Thread.currentThread().getContextClassLoader();
    this.app = app;
    this.entities = new LinkedHashSet<>(entities);
    this.properties = properties;
    this.unmanaged = unmanaged;
  }

  Address address() {
    return pools().server().address();
  }

  /** The schema may be behind. */
  Pools pools() {
    starting.lock();
    try {
      if (closed) {
        throw new IllegalStateException("The app is closed, and so is its database.");
      }
      if (pools == null) {
        Address address = Address.of(app);
        if (address.own()
            && !address.isTemporary()
            && Files.notExists(app.instancePath().resolve("database.mv.db"))) {
          // A command that is run in the wrong folder would otherwise seem to succeed.
          app.logger().info("There is no database in {}, so a new one is made", app.instancePath());
        }
        pools = open(address);
        if (H2Undo.recover(pools)) {
          app.logger().warn("The last upgrade of the database did not finish, and has been undone");
        }
      }
      return pools;
    } finally {
      starting.unlock();
    }
  }

  /** Throws for a malformed setting, and opens nothing. */
  void readSettings() {
    Address.of(app);
    Timeouts.of(app.config());
    app.config().getInt("DATABASE_POOL_SIZE");
    app.config().getInt("DATABASE_MAX_PAGE_SIZE");
  }

  Pools open(Address address) {
    return new Pools(
        address,
        Timeouts.of(app.config()),
        app.config().getInt("DATABASE_POOL_SIZE"),
        app.logger());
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

  Mapping mapping(Pools of) {
    return new Mapping(of, loader, List.copyOf(entities), properties);
  }

  /** With no resources, they are those on the class path. */
  Migrations migrations(Pools of, @Nullable Path resources) {
    return new Migrations(of, loader, extensions, resources, Drafts.of(app));
  }

  SessionFactory sessions() {
    return ready().sessions;
  }

  UniqueKeys uniqueKeys() {
    return ready().uniqueKeys;
  }

  /** Returns null if no unique key caused the failure. */
  @Nullable Duplicate duplicate(Throwable failure) {
    Ready known = ready;
    return known == null ? null : known.uniqueKeys.explain(failure);
  }

  private Ready ready() {
    Ready known = ready;
    if (known != null) {
      return known;
    }
    starting.lock();
    try {
      if (ready == null) {
        prepareSchema();
        Mapping.Built built =
            mapping(pools()).build(new WatchedConnections(pools().first(), app), app.logger());
        ready = new Ready(built.sessions(), new UniqueKeys(built.metadata(), pools()));
      }
      return ready;
    } finally {
      starting.unlock();
    }
  }

  /** Returns how many migrations were applied. */
  int upgrade(Migrations migrations) {
    int applied = migrations.upgrade();
    if (!migrations.pools().server().address().isTemporary()) {
      migrations.drafts().acceptAll();
    }
    return applied;
  }

  /** Refuses to go on while there is a draft that its author may not have read. */
  void requireNoDraft(Migrations migrations) {
    for (String script : migrations.untried()) {
      if (migrations.drafts().contains(script)) {
        throw new SetupException(
            "The migration "
                + script
                + " is a draft, so it was left alone. Read it, then accept it with the command 'db"
                + " upgrade'.");
      }
    }
  }

  private void prepareSchema() {
    Config config = app.config();
    Migrations migrations = migrations(pools(), null);
    if (config.containsKey("DATABASE_AUTO_UPGRADE")
        ? config.getBoolean("DATABASE_AUTO_UPGRADE")
        : address().own() || address().isTemporary()) {
      // In debug mode a saved file starts the app anew.
      if (config.getBoolean("DEBUG") && !address().isTemporary()) {
        requireNoDraft(migrations);
      }
      upgrade(migrations);
    }
    migrations.requireUpToDate();
    if (address().isTemporary() && migrations.lastVersion() == 0) {
      createTables(migrations.madeByExtensions());
    }
  }

  private void createTables(Set<String> present) {
    try {
      Target target = Target.of(pools());
      Mapping mapping = mapping(pools());
      Schema declared = mapping.declared(target);
      List<String> statements =
          declared == null ? mapping.additions() : Drafter.creation(declared, present, target);
      try (var connection = pools().first().getConnection()) {
        for (String sql : statements) {
          Rows.run(connection, sql);
        }
      }
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot make the entities' tables: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    starting.lock();
    Pools open = closed ? null : pools;
    try (open) {
      if (ready != null) {
        ready.sessions.close();
      }
    } finally {
      closed = true;
      starting.unlock();
    }
  }
}
