package dev.dewar;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Closing;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * What one request, job or command works with: its app, its {@code g}, and for a request the
 * request and the session. {@link Web} reads the context of the current thread. Contexts nest, and
 * each must be closed on the thread that opened it, the innermost first.
 */
public final class Context implements AutoCloseable {
  private static final ThreadLocal<@Nullable Context> CURRENT = new ThreadLocal<>();

  final AppRuntime runtime;

  /** Null in a context that has no request. */
  final @Nullable RequestState state;

  @Nullable Throwable error;
  private @Nullable Globals g;
  // The opener, and each wrapped task that is running.
  private int users = 1;
  private @Nullable Context outer;
  private boolean open;
  // Keeps a task from starting in the middle of a teardown.
  private final ReentrantLock ending = new ReentrantLock();

  Context(AppRuntime runtime, @Nullable RequestState state) {
    this.runtime = runtime;
    this.state = state;
  }

  /** The context of this thread. */
  public static Context current() {
    return current("Context.current()");
  }

  static Context current(String call) {
    Context context = CURRENT.get();
    if (context == null) {
      throw new IllegalStateException(
          call
              + " was called outside a context. Open app.appContext() first; or, on another thread,"
              + " run the task through Context.current().wrap(task).");
    }
    return context;
  }

  static @Nullable Context find() {
    return CURRENT.get();
  }

  static RequestState currentRequest(String call) {
    return requireRequest(CURRENT.get(), call);
  }

  private static RequestState requireRequest(@Nullable Context context, String call) {
    if (context == null || context.state == null) {
      throw new IllegalStateException(
          call
              + " was called outside a request. In a test, open app.testRequestContext(...) first;"
              + " on another thread, run the task through Context.current().wrap(task).");
    }
    return context.state;
  }

  /** The app that opened it. */
  public Dewar app() {
    return runtime.app;
  }

  /** Its values, which no other context sees. */
  public synchronized Globals g() {
    if (g == null) {
      g = new Globals();
    }
    return g;
  }

  /** False for a job, a command or {@link Dewar#appContext}. */
  public boolean hasRequest() {
    return state != null;
  }

  /** Throws {@link IllegalStateException} if there is none. */
  public Request request() {
    return requireRequest(this, "request()").request;
  }

  /** Throws {@link IllegalStateException} if there is no request. */
  public Session session() {
    return requireRequest(this, "session()").session();
  }

  /** The route that the request matched; null if it matched none, or there is no request. */
  public @Nullable RouteInfo route() {
    return state == null || state.route == null
        ? null
        : state.route.byMethod().get(state.request.method());
  }

  /**
   * Notes that the request has done something lasting, such as a commit. If the session's store
   * fails after that, the answer does not invite the client to try again. Without a request it does
   * nothing.
   */
  public void markCommitted() {
    if (state != null) {
      state.committed = true;
    }
  }

  /**
   * A task that runs in this context, on whichever thread calls it. Teardown waits for a task that
   * is running, and runs again after one that starts later. The response does not wait, and the
   * request's body goes when that is sent.
   */
  public <T> Callable<T> wrap(Callable<T> task) {
    return () -> runShared(task::call);
  }

  /** Like {@link #wrap(Callable)}, for a task with no result. */
  public Runnable wrap(Runnable task) {
    return () ->
        runShared(
            () -> {
              task.run();
              return task;
            });
  }

  <T, E extends Exception> T runShared(ThrowingSupplier<T, E> task) throws E {
    ending.lock();
    try {
      users++;
    } finally {
      ending.unlock();
    }
    Throwable failure = null;
    try {
      return within(task);
    } catch (Throwable e) {
      failure = e;
      throw e;
    } finally {
      release(failure, false);
    }
  }

  /**
   * Makes this the current context for one step. Whatever the step does, the thread is left as it
   * was found.
   */
  <T, E extends Exception> T within(ThrowingSupplier<T, E> step) throws E {
    Context before = CURRENT.get();
    CURRENT.set(this);
    try {
      return step.get();
    } finally {
      for (Context leaked = CURRENT.get();
          leaked != null && !leaked.equals(this) && leaked.open;
          leaked = CURRENT.get()) {
        app()
            .logger()
            .warn(
                "A context was opened and never closed. Open it in a try-with-resources"
                    + " statement.");
        Closing.closeOrLog(leaked);
      }
      CURRENT.set(before);
    }
  }

  /** Makes this the current context until {@link #close}. */
  Context open() {
    outer = CURRENT.get();
    open = true;
    CURRENT.set(this);
    try {
      app().signals().appcontextPushed().send(this);
    } catch (RuntimeException | Error e) {
      error = e;
      close();
      throw e;
    }
    return this;
  }

  /** Runs the teardown hooks, all of them, and then throws if any failed. */
  @Override
  public void close() {
    if (!open) {
      return;
    }
    if (!equals(CURRENT.get())) {
      throw new IllegalStateException(
          "This is not the thread's current context. Close contexts on the thread that opened them,"
              + " the innermost first.");
    }
    open = false;
    CURRENT.set(outer);
    try {
      release(true);
    } finally {
      if (state != null) {
        state.request.close();
      }
    }
  }

  /** The last user to let go tears the context down. */
  void release(boolean throwsFailure) {
    release(null, throwsFailure);
  }

  private void release(@Nullable Throwable taskFailure, boolean throwsFailure) {
    ending.lock();
    try {
      // While the opener is at work, a task's failure is the opener's to handle.
      if (--users == 0 && Teardown.hasSteps(this)) {
        error = error != null ? error : taskFailure;
        within(new Teardown(this)::runHooks).finish(throwsFailure);
      }
    } finally {
      ending.unlock();
    }
  }

  /** The hooks that apply here. */
  Routes.Scope scope() {
    return state == null ? runtime.routes.appScope() : state.scope;
  }
}
