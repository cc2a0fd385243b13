package dev.dewar.database;

import dev.dewar.Context;
import dev.dewar.ThrowingSupplier;
import dev.dewar.TransactionOutcome;
import dev.dewar.Web;
import dev.dewar.database.internal.connection.WatchedConnections;
import dev.dewar.toolkit.http.HttpException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.Transaction;
import org.hibernate.engine.jdbc.spi.JdbcCoordinator;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.jdbc.ReturningWork;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;

/** The session of one context. It sees to it that a change is either committed or reported. */
final class UnitOfWork {
  private static final Set<String> READING = Set.of("GET", "HEAD");

  final Session session;

  /** False when the response has had its check, and no code of the app runs after it. */
  boolean checksAtClose = true;

  private final Detached detached = new Detached();
  private boolean inJdbc;

  UnitOfWork(Session session) {
    this.session = session;
  }

  <T, E extends Exception> T transaction(ThrowingSupplier<T, E> code) throws E {
    Transaction transaction = session.getTransaction();
    if (transaction.isActive()) {
      try {
        return code.get();
      } catch (Throwable e) {
        undo(e, transaction::markRollbackOnly);
        throw e;
      }
    }
    Runnable undoSession = Web.hasRequestContext() ? Web.session().savepoint() : () -> {};
    transaction.begin();
    Consumer<TransactionOutcome> ended = Context.current().noteTransaction();
    TransactionOutcome outcome = TransactionOutcome.ROLLED_BACK;
    try {
      T result = code.get();
      prepareCommit(transaction);
      outcome = TransactionOutcome.UNKNOWN;
      transaction.commit();
      outcome = TransactionOutcome.COMMITTED;
      Context.current().markCommitted();
      return result;
    } catch (Throwable e) {
      if (isRefusedByDatabase(e)) {
        outcome = TransactionOutcome.ROLLED_BACK;
      }
      // A view that refuses a request may mean to log it out, or to count it.
      if (!(e instanceof HttpException refusal && refusal.code() < 500)) {
        undo(e, undoSession);
      }
      undo(e, () -> rollBack(transaction));
      throw e;
    } finally {
      ended.accept(outcome);
    }
  }

  private static void undo(Throwable cause, Runnable step) {
    try {
      step.run();
    } catch (RuntimeException also) {
      cause.addSuppressed(also);
    }
  }

  /** A broken constraint and a lost conflict are answers, unlike a broken connection. */
  private static boolean isRefusedByDatabase(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(20)
        .anyMatch(
            cause ->
                cause instanceof SQLException sql
                    && String.valueOf(sql.getSQLState()).matches("23...|40(001|P01)"));
  }

  private void prepareCommit(Transaction transaction) {
    // Hibernate would roll back in silence.
    if (transaction.getRollbackOnly()) {
      throw new IllegalStateException(
          "The transaction cannot commit, since something in it failed and the exception was"
              + " caught. Catch it outside the transaction.");
    }
    detached.requireUnchanged(session);
    // So would PostgreSQL, after a failed statement that Hibernate never saw.
    session.doWork(
        connection -> {
          if (mayHaveFailed(connection)) {
            ping(WatchedConnections.unwatched(connection));
          }
        });
    // A commit that fails clears the session at once, before its entities can be noted.
    session.flush();
  }

  /** PostgreSQL's own driver knows, which saves a round trip for each commit. */
  private static boolean mayHaveFailed(Connection connection) throws SQLException {
    if (!connection.getMetaData().getDatabaseProductName().equals("PostgreSQL")) {
      return false;
    }
    return !connection.isWrapperFor(BaseConnection.class)
        || connection.unwrap(BaseConnection.class).getTransactionState() == TransactionState.FAILED;
  }

  private void rollBack(Transaction transaction) {
    try {
      detached.addAll(session);
      if (transaction.isActive()) {
        transaction.rollback();
      }
    } finally {
      session.clear();
    }
  }

  <T> T jdbc(ReturningWork<T> code) {
    if (session.getTransaction().isActive()) {
      session.flush();
      return session.doReturningWork(code);
    }
    boolean nested = inJdbc;
    inJdbc = true;
    try {
      T result = session.doReturningWork(code);
      // There is no telling whether it wrote, but a GET should not.
      if (Web.hasRequestContext() && !READING.contains(Web.request().method())) {
        Context.current().markCommitted();
      }
      return result;
    } finally {
      inJdbc = nested;
      releaseConnection();
    }
  }

  /** Gives the connection back to the pool, unless a transaction or an open result needs it. */
  void releaseConnection() {
    if (inJdbc || !session.isOpen() || session.getTransaction().isActive()) {
      return;
    }
    JdbcCoordinator jdbc = session.unwrap(SessionImplementor.class).getJdbcCoordinator();
    if (jdbc.getLogicalConnection().isPhysicallyConnected()
        && !jdbc.getLogicalConnection().getResourceRegistry().hasRegisteredResources()) {
      jdbc.afterTransaction();
    }
  }

  static boolean ping(Connection connection) throws SQLException {
    try (var statement = connection.createStatement()) {
      return statement.execute("select 1");
    }
  }

  void requireNothingUnsaved() {
    if (session.isOpen()) {
      detached.requireUnchanged(session);
    }
    if (session.isOpen() && (session.getTransaction().isActive() || session.isDirty())) {
      rollBack(session.getTransaction());
      throw new IllegalStateException(
          "Entities were changed, but no transaction committed them. Put @Transactional on the"
              + " view, or make the change in db.transaction(...). If nothing was changed, the"
              + " class of a converted attribute lacks equals.");
    }
  }

  void close(boolean failed) {
    try (session) {
      if (checksAtClose && !failed) {
        requireNothingUnsaved();
      } else if (session.isOpen()) {
        rollBack(session.getTransaction());
      }
    }
  }
}
