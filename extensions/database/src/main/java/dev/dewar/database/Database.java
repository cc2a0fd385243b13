package dev.dewar.database;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.g;
import static dev.dewar.Web.request;

import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import dev.dewar.SetupException;
import dev.dewar.ThrowingSupplier;
import dev.dewar.Web;
import dev.dewar.database.internal.connection.Address;
import dev.dewar.database.internal.connection.Pools;
import dev.dewar.database.internal.mapping.Proxies;
import dev.dewar.database.internal.migration.FlywayPlugins;
import dev.dewar.toolkit.http.NotFound;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.Session;
import org.hibernate.jdbc.ReturningWork;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/**
 * The app's database: an H2 file in the instance folder, or what DATABASE_URL names. Its methods
 * work on the current context, which has one session. Safe for several threads, but a context's
 * session is not.
 *
 * <pre>{@code
 * var db = app.install(new Database(Note.class));
 * db.transaction(() -> db.session().persist(new Note("Hello")));
 * }</pre>
 */
public final class Database implements Extension {
  /** Code that runs in a transaction, and gives no result. It runs on the caller's thread. */
  @FunctionalInterface
  public interface Work<E extends Exception> {
    /** Does the work. An exception rolls the transaction back. */
    void run() throws E;
  }

  private static final Key<Engine> ENGINE = Key.named("database");
  private static final Key<UnitOfWork> WORK = Key.named("database_session");

  private final List<Class<?>> entities;
  private final Map<String, String> hibernate = new HashMap<>();
  private final Set<String> unmanaged = new HashSet<>();
  private volatile boolean conflictOnDuplicate;

  /**
   * Makes the extension. The entity classes are named, since nothing scans the class path. There
   * may be none.
   */
  public Database(Class<?>... entities) {
    this.entities = List.of(entities);
  }

  /** Returns the database of the current app. */
  public static Database db() {
    return currentApp().extension(Database.class);
  }

  /** Sets one of Hibernate's own properties. Call it before the app starts. */
  public Database hibernate(String property, String value) {
    hibernate.put(property, value);
    return this;
  }

  /**
   * Names what the database has beside the entities, so that no draft changes or drops it: a table,
   * a column as {@code "table.column"}, a key, an index or a sequence.
   */
  public Database unmanaged(String... names) {
    Stream.of(names).forEach(name -> unmanaged.add(name.toLowerCase(Locale.ROOT)));
    return this;
  }

  /**
   * Answers a broken unique key with a {@link Duplicate}: a 409 that names the fields. Without this
   * it is a 500.
   */
  public Database conflictOnDuplicate() {
    conflictOnDuplicate = true;
    return this;
  }

  @Override
  public void initApp(Dewar app) {
    app.config()
        .setDefault("DATABASE_POOL_SIZE", 10)
        .setDefault("DATABASE_TIMEOUT", "10s")
        .setDefault("DATABASE_QUERY_TIMEOUT", "10m")
        .setDefault("DATABASE_MAX_PAGE_SIZE", 100);
    Engine earlier = app.attributes().get(ENGINE);
    if (earlier != null && !earlier.extensions.isEmpty()) {
      throw new SetupException(
          "This app has a Database already. Install only one, before the extensions that use it: "
              + String.join(", ", earlier.extensions.keySet())
              + ".");
    }
    var engine = new Engine(app, entities, hibernate, unmanaged);
    app.attributes().put(ENGINE, engine);
    app.onClose(engine);
    app.onStart(engine::sessions);
    app.checker(
        () -> {
          engine.readSettings();
          FlywayPlugins.requireListed();
          return List.of();
        });
    app.decorator(Transactional.class, annotation -> transactional());
    app.afterRequest(
        (request, response) -> {
          UnitOfWork work = g().get(WORK);
          if (work != null) {
            work.checksAtClose = response.status() < 400 && response.isStreamed();
            if (response.status() < 400) {
              work.requireNothingUnsaved();
            }
            work.releaseConnection();
          }
          return response;
        });
    app.teardownAppcontext(
        error -> {
          UnitOfWork work = g().remove(WORK);
          if (work != null) {
            work.close(error != null);
          }
        });
    app.errorTranslator(failure -> conflictOnDuplicate ? engine.duplicate(failure) : null);
    app.errorTranslator(failure -> Refusals.asBadRequest(failure, app.logger()));
    app.healthCheck("database", () -> engine.pools().checkHealth());
    app.gauge(
        "db.pool.max",
        "The most connections that the pool opens",
        () -> app.config().getInt("DATABASE_POOL_SIZE"));
    app.gauge(
        "db.pool.busy", "Connections in use", () -> engine.pools().load().getActiveConnections());
    app.gauge(
        "db.pool.idle",
        "Open connections that are free",
        () -> engine.pools().load().getIdleConnections());
    app.gauge(
        "db.pool.waiting",
        "Threads that wait for a connection",
        () -> engine.pools().load().getThreadsAwaitingConnection());
    DbCommands.addTo(app, engine);
  }

  /**
   * Adds the migrations of an extension that has tables of its own. They are upgraded before the
   * app's, with a history of their own.
   *
   * @param location a folder of the class path. One with "-sqlite" or "-mysql" after that name
   *     stands in for it on those databases.
   */
  public void addMigrations(Dewar app, String name, String location) {
    app.attributes().require(ENGINE).extensions.put(name, location);
  }

  /**
   * Adds an entity of an extension, unless the app has named it too. Its table may come from the
   * extension's {@link #addMigrations migrations}.
   */
  public void addEntity(Dewar app, Class<?> entity) {
    app.attributes().require(ENGINE).entities.add(entity);
  }

  private static Engine engine() {
    db();
    return currentApp().attributes().require(ENGINE);
  }

  private static UnitOfWork work() {
    return g().computeIfAbsent(WORK, () -> new UnitOfWork(engine().sessions().openSession()));
  }

  /**
   * Returns this context's session, which opens at the first call and closes with the context.
   * Changes need a transaction.
   */
  public Session session() {
    return work().session;
  }

  /**
   * Runs plain JDBC on the session's connection, and in its transaction if it has one. Otherwise
   * each statement commits, and the connection goes back to the pool when the code returns.
   */
  public <T> T jdbc(ReturningWork<T> code) {
    return work().jdbc(code);
  }

  /**
   * Returns a pool of three, for a library that needs connections of its own. They share no
   * transaction.
   */
  public DataSource dataSource() {
    return engine().sidePool();
  }

  /**
   * Opens a connection outside the pools, for work that holds one for long. The caller closes it.
   *
   * @param setting "DATABASE_URL", or another setting that has a URL of PostgreSQL
   */
  public Connection connect(String setting) throws SQLException {
    Pools pools = engine().pools();
    return setting.equals("DATABASE_URL")
        ? pools.connect()
        : pools.connect(Address.in(currentApp(), setting));
  }

  /**
   * Commits when the code returns, and rolls back if it throws. Inside another transaction, it is
   * part of that one. A rollback also undoes what the code did to the visitor's session, unless an
   * HTTP error was its cause.
   */
  public <T, E extends Exception> T transaction(ThrowingSupplier<T, E> code) throws E {
    return work().transaction(code);
  }

  /** Runs code with no result in a transaction, as {@link #transaction(ThrowingSupplier)} does. */
  public <E extends Exception> void transaction(Work<E> code) throws E {
    work()
        .transaction(
            () -> {
              code.run();
              return code;
            });
  }

  /**
   * Runs a transaction, and says whether it committed. If a unique key refuses it, {@code addError}
   * gets the entity's field and a message for the user.
   *
   * <pre>{@code
   * if (db.unlessDuplicate(form::addError, () -> db.session().persist(user))) { ... }
   * }</pre>
   *
   * @throws IllegalStateException inside another transaction, which could not go on after a refusal
   */
  public <E extends Exception> boolean unlessDuplicate(
      BiConsumer<String, String> addError, Work<E> code) throws E {
    if (session().getTransaction().isActive()) {
      throw new IllegalStateException(
          "unlessDuplicate needs a transaction of its own, since a refusal rolls everything back."
              + " Take @Transactional off the view.");
    }
    try {
      transaction(code);
      return true;
    } catch (RuntimeException failure) {
      Duplicate duplicate = engine().duplicate(failure);
      if (duplicate == null) {
        throw failure;
      }
      addError.accept(
          duplicate.fields().stream().findFirst().orElseThrow(() -> duplicate),
          "This is already taken.");
      return false;
    }
  }

  /**
   * Returns the unique keys that an entity declares, its id among them. Each is the names of its
   * fields, with references last.
   */
  public List<List<String>> uniqueKeys(Class<?> entity) {
    return engine().uniqueKeys().of(entity);
  }

  /**
   * Runs a view in a transaction, as {@link Transactional} does. It commits before the response is
   * sent.
   */
  public Decorator transactional() {
    return view ->
        request -> {
          var answer = new ArrayList<@Nullable Object>();
          try {
            transaction(() -> answer.add(view.handle(request)));
            return answer.get(0);
          } catch (RuntimeException e) {
            if (!answer.isEmpty()) {
              // The view believed in its success, and may have said so.
              dropFlashes(e);
              if (answer.get(0) instanceof AutoCloseable unsent) {
                unsent.close();
              }
            }
            throw e;
          }
        };
  }

  private static void dropFlashes(RuntimeException failure) {
    try {
      Web.session().remove("_flashes");
    } catch (RuntimeException storeIsAwayToo) {
      failure.addSuppressed(storeIsAwayToo);
    }
  }

  /** Returns the entity with this id, or throws a 404, also for an id that its type cannot hold. */
  public <T> T getOr404(Class<T> type, Object id) {
    var idType = session().getMetamodel().entity(type).getIdType();
    Object fitted = idType == null ? id : Ids.fit(id, idType.getJavaType());
    T entity = fitted == null ? null : session().find(type, fitted);
    if (entity == null) {
      throw new NotFound();
    }
    return Proxies.unproxied(entity);
  }

  /** Returns the query's first result, or throws a 404. */
  public <T> T firstOr404(SelectionQuery<T> query) {
    return query.setMaxResults(1).getResultList().stream()
        .filter(Objects::nonNull)
        .findFirst()
        .map(Proxies::unproxied)
        .orElseThrow(NotFound::new);
  }

  /**
   * Returns the page that the request's {@code page} and {@code per_page} ask for; by default the
   * first 20. The query needs an order.
   */
  public <T> Page<T> paginate(SelectionQuery<T> query) {
    return or404(paginateOrEmpty(query));
  }

  /**
   * Returns one page of a query's results. Pages count from 1, and hold at most
   * DATABASE_MAX_PAGE_SIZE. One after the last is a 404.
   */
  public <T> Page<T> paginate(SelectionQuery<T> query, int page, int perPage) {
    return or404(paginateOrEmpty(query, page, perPage));
  }

  private static <T> Page<T> or404(Page<T> found) {
    if (found.page() > 1 && found.items().isEmpty()) {
      throw new NotFound("There is no page " + found.page() + ".");
    }
    return found;
  }

  /**
   * Returns the page that the request asks for, as {@code paginate} does. One after the last is
   * empty.
   */
  public <T> Page<T> paginateOrEmpty(SelectionQuery<T> query) {
    return Paging.ofRequest().counted(query);
  }

  /** Returns one page of a query's results. One after the last is empty. */
  public <T> Page<T> paginateOrEmpty(SelectionQuery<T> query, int page, int perPage) {
    return Paging.of(page, perPage).counted(query);
  }

  /**
   * Returns the page that the request asks for, with no count of all the results. One after the
   * last is empty.
   */
  public <T> Slice<T> slice(SelectionQuery<T> query) {
    return Paging.ofRequest().uncounted(query);
  }

  /** Returns one page of a query's results, with no count of them all. */
  public <T> Slice<T> slice(SelectionQuery<T> query, int page, int perPage) {
    return Paging.of(page, perPage).uncounted(query);
  }
}
