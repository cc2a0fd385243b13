package dev.dewar.internal.context;

import dev.dewar.Context;
import dev.dewar.Signals;
import dev.dewar.TeardownHook;
import dev.dewar.internal.Unchecked;
import dev.dewar.internal.routing.Scope;
import org.jspecify.annotations.Nullable;

/** The end of one context. Every step runs, whatever the others throw. */
final class Teardown {
  private final AppRuntime runtime;
  private final Context context;
  private final Scope scope;
  private final @Nullable Throwable error;
  private final Signals signals;
  private @Nullable Throwable failure;

  /**
   * @param error what ended the context, if anything did
   */
  Teardown(AppRuntime runtime, Context context, Scope scope, @Nullable Throwable error) {
    this.runtime = runtime;
    this.context = context;
    this.scope = scope;
    this.error = error;
    this.signals = runtime.app.signals;
  }

  /** Whether any hook or receiver would run. */
  static boolean hasSteps(AppRuntime runtime, Scope scope) {
    Signals signals = runtime.app.signals;
    return !scope.hooks().teardown.isEmpty()
        || !runtime.appTeardown.isEmpty()
        || signals.requestTearingDown().hasReceivers()
        || signals.appcontextTearingDown().hasReceivers()
        || signals.appcontextPopped().hasReceivers();
  }

  Teardown runHooks() {
    if (context.hasRequest()) {
      scope.hooks().teardown.forEach(this::run);
      run(error -> signals.requestTearingDown().send(context));
    }
    runtime.appTeardown.forEach(this::run);
    run(error -> signals.appcontextTearingDown().send(context));
    return this;
  }

  /** Call it once the context is no longer the current one. */
  void finish(boolean throwsFailure) {
    run(error -> signals.appcontextPopped().send(context));
    if (failure == null) {
      return;
    }
    if (throwsFailure) {
      throw Unchecked.of(failure);
    }
    runtime.app.logger().error("A teardown hook failed", failure);
  }

  private void run(TeardownHook hook) {
    try {
      hook.run(error);
    } catch (Throwable e) {
      if (failure == null) {
        failure = e;
      } else if (!failure.equals(e)) {
        failure.addSuppressed(e);
      }
    }
  }
}
