package dev.dewar.internal.context;

import dev.dewar.Command;
import dev.dewar.Context;
import dev.dewar.RouteInfo;
import dev.dewar.ThrowingSupplier;
import dev.dewar.internal.routing.Scope;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.resources.Closing;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One request, job or command while it runs: which thread has it, who still uses it, and its
 * teardown. {@link Context} is its face.
 */
public final class ContextState implements AutoCloseable {
  private static final ThreadLocal<@Nullable ContextState> CURRENT = new ThreadLocal<>();

  public final AppRuntime runtime;
  public final Context face;

  /** Null in a context that has no request. */
  public final @Nullable RequestState requestState;

  public @Nullable Throwable error;

  // The opener, and each wrapped task that is running.
  private int users = 1;
  private @Nullable ContextState outer;
  private boolean open;
  private @Nullable OpenTransaction transaction;
  private volatile List<Supplier<Runnable>> resuming = List.of();

  // Keeps a task from starting in the middle of a teardown.
  private final ReentrantLock ending = new ReentrantLock();

  public ContextState(AppRuntime runtime, @Nullable RequestState requestState) {
    this.runtime = runtime;
    this.requestState = requestState;
    face = runtime.faces.context(this);
  }

  /** Runs code in a new context with no request. The teardown hooks are given what it throws. */
  public static void runInNew(AppRuntime runtime, Command code) throws Exception {
    try (var context = new ContextState(runtime, null).open()) {
      try {
        code.run();
      } catch (Throwable e) {
        context.error = e;
        throw e;
      }
    }
  }

  /** Returns the context of this thread, or throws an error that names what the app called. */
  public static ContextState current(String call) {
    ContextState context = CURRENT.get();
    if (context == null) {
      throw new IllegalStateException(
          call
              + " was called outside a context. Open app.appContext() first; or, on another thread,"
              + " run the task through Context.current().wrap(task).");
    }
    return context;
  }

  public static @Nullable ContextState find() {
    return CURRENT.get();
  }

  public static RequestState currentRequest(String call) {
    ContextState context = CURRENT.get();
    if (context == null) {
      throw outsideRequest(call);
    }
    return context.requireRequest(call);
  }

  public RequestState requireRequest(String call) {
    if (requestState == null) {
      throw outsideRequest(call);
    }
    return requestState;
  }

  private static IllegalStateException outsideRequest(String call) {
    return new IllegalStateException(
        call
            + " was called outside a request. In a test, open app.testRequestContext(...) first;"
            + " on another thread, run the task through Context.current().wrap(task).");
  }

  public Request request() {
    return requireRequest("request()").request;
  }

  public @Nullable RouteInfo route() {
    return requestState == null || requestState.route == null
        ? null
        : requestState.route.byMethod().get(requestState.request.method());
  }

  public synchronized OpenTransaction transaction() {
    if (transaction == null) {
      transaction = new OpenTransaction(runtime.app);
    }
    return transaction;
  }

  public synchronized void onResume(Supplier<Runnable> entering) {
    var more = new ArrayList<>(resuming);
    more.add(entering);
    resuming = more;
  }

  public <T, E extends Exception> T runShared(ThrowingSupplier<T, E> task) throws E {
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
  public <T, E extends Exception> T within(ThrowingSupplier<T, E> step) throws E {
    ContextState before = CURRENT.get();
    CURRENT.set(this);
    try {
      List<Supplier<Runnable>> entering = resuming;
      return entering.isEmpty() ? step.get() : inside(entering.iterator(), step);
    } finally {
      for (ContextState leaked = CURRENT.get();
          leaked != null && !leaked.equals(this) && leaked.open;
          leaked = CURRENT.get()) {
        runtime
            .app
            .logger()
            .warn(
                "A context was opened and never closed. Open it in a try-with-resources"
                    + " statement.");
        Closing.closeOrLog(leaked);
      }
      CURRENT.set(before);
    }
  }

  private static <T, E extends Exception> T inside(
      Iterator<Supplier<Runnable>> entering, ThrowingSupplier<T, E> step) throws E {
    if (!entering.hasNext()) {
      return step.get();
    }
    Runnable leave = entering.next().get();
    try {
      return inside(entering, step);
    } finally {
      leave.run();
    }
  }

  /** Makes this the current context until {@link #close}. */
  public ContextState open() {
    outer = CURRENT.get();
    open = true;
    CURRENT.set(this);
    try {
      runtime.app.signals.appcontextPushed().send(face);
    } catch (RuntimeException | Error e) {
      error = e;
      close();
      throw e;
    }
    return this;
  }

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
      if (requestState != null) {
        requestState.request.close();
      }
    }
  }

  /** The last user to let go tears the context down. */
  public void release(boolean throwsFailure) {
    release(null, throwsFailure);
  }

  private void release(@Nullable Throwable taskFailure, boolean throwsFailure) {
    ending.lock();
    try {
      // While the opener is at work, a task's failure is the opener's to handle.
      if (--users == 0 && Teardown.hasSteps(runtime, scope())) {
        error = error != null ? error : taskFailure;
        within(new Teardown(runtime, face, scope(), error)::runHooks).finish(throwsFailure);
      }
    } finally {
      ending.unlock();
    }
  }

  /** The hooks that apply here. */
  Scope scope() {
    return requestState == null ? runtime.routes.appScope() : requestState.scope;
  }
}
