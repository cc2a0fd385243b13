package dev.dewar;

import dev.dewar.internal.SegmentedRoot;
import dev.dewar.internal.context.ContextState;
import dev.dewar.toolkit.http.Request;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one request, job or command works with: its app, its {@code g}, and for a request the
 * request and the session. {@link Web} reads the context of the current thread. Contexts nest, and
 * each must be closed on the thread that opened it, the innermost first.
 *
 * <pre>{@code
 * try (var context = app.appContext()) {
 *   executor.submit(context.wrap(() -> renderTemplate("report.html"))).get();
 * }
 * }</pre>
 */
public final class Context implements AutoCloseable {
  private final Dewar app;
  private final ContextState context;
  private @Nullable Globals g;

  Context(Dewar app, ContextState context) {
    this.app = app;
    this.context = context;
  }

  /**
   * Returns the context of this thread.
   *
   * @throws IllegalStateException if it has none
   */
  public static Context current() {
    return ContextState.current("Context.current()").face;
  }

  /** Returns the app that opened it. */
  public Dewar app() {
    return app;
  }

  /** Returns its values, which no other context sees. */
  public synchronized Globals g() {
    if (g == null) {
      g = new Globals();
    }
    return g;
  }

  /** Says whether it has a request. A job, a command and {@link Dewar#appContext} have none. */
  public boolean hasRequest() {
    return context.requestState != null;
  }

  /**
   * Returns the request that is being answered.
   *
   * @throws IllegalStateException if there is none
   */
  public Request request() {
    return context.request();
  }

  /**
   * Returns the request's script root without a {@link RootSegment}: the path under which all of
   * the app's URLs lie.
   *
   * @throws IllegalStateException if there is no request
   */
  public String mountPath() {
    return SegmentedRoot.mountPathOf(request());
  }

  /**
   * Returns the visitor's session.
   *
   * @throws IllegalStateException if there is no request
   */
  public Session session() {
    return context.requireRequest("session()").sessionFace();
  }

  /**
   * Returns the route that the request matched; null if it matched none, or there is no request.
   */
  public @Nullable RouteInfo route() {
    return context.route();
  }

  /**
   * Notes that the request has done something lasting, such as a commit. If the session's store
   * fails after that, the answer does not invite the client to try again. Without a request it does
   * nothing.
   */
  public void markCommitted() {
    if (context.requestState != null) {
      context.requestState.committed = true;
    }
  }

  /**
   * Runs code once the open transaction has committed, and never if it does not. With none open, it
   * runs at once. A failure after a commit is logged, since the commit stands.
   */
  public void afterCommit(Runnable code) {
    afterTransaction(
        outcome -> {
          if (outcome == TransactionOutcome.COMMITTED) {
            code.run();
          }
        });
  }

  /**
   * Runs code when the open transaction has ended, in whatever way. Otherwise as {@link
   * #afterCommit}.
   */
  public void afterTransaction(Consumer<TransactionOutcome> code) {
    if (!context.transaction().defer(code)) {
      code.accept(TransactionOutcome.COMMITTED);
    }
  }

  /** Says whether a transaction is open. */
  public boolean inTransaction() {
    return context.transaction().isOpen();
  }

  /**
   * Notes that a transaction has begun, for an extension that runs them. Its outcome must be given
   * to the result.
   *
   * @throws IllegalStateException if one is open
   */
  public Consumer<TransactionOutcome> noteTransaction() {
    return context.transaction().open();
  }

  /** Returns what the request's code has read so far. Without a request it is empty. */
  public RequestReads reads() {
    RequestReads reads = context.requestState == null ? null : context.requestState.reads;
    return reads == null ? RequestReads.NONE : reads;
  }

  /**
   * Has a thread's own state follow this context. The code runs each time that the context becomes
   * the current one again, for a stream or a wrapped task, and its result is run on leaving.
   */
  public void onResume(Supplier<Runnable> entering) {
    context.onResume(entering);
  }

  /**
   * Returns a task that runs in this context, on whichever thread calls it. Teardown waits for a
   * task that is running, and runs again after one that starts later. The response does not wait,
   * and the request's body goes when that is sent.
   */
  public <T> Callable<T> wrap(Callable<T> task) {
    return () -> context.runShared(task::call);
  }

  /** Wraps a task with no result, as {@link #wrap(Callable)} does. */
  public Runnable wrap(Runnable task) {
    return () ->
        context.runShared(
            () -> {
              task.run();
              return task;
            });
  }

  /** Runs the teardown hooks, all of them, and then throws if any failed. */
  @Override
  public void close() {
    context.close();
  }
}
