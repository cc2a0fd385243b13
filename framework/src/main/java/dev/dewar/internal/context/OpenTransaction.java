package dev.dewar.internal.context;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.TransactionOutcome;
import dev.dewar.internal.setup.AppSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The code that waits for the end of one context's transaction. Safe for several threads. */
public final class OpenTransaction {
  private final AppSetup app;

  /** Null while none is open. */
  private @Nullable List<Consumer<TransactionOutcome>> waiting;

  OpenTransaction(AppSetup app) {
    this.app = app;
  }

  public synchronized boolean isOpen() {
    return waiting != null;
  }

  public synchronized Consumer<TransactionOutcome> open() {
    if (waiting != null) {
      throw new IllegalStateException("This context has an open transaction already.");
    }
    waiting = new ArrayList<>(0);
    return this::end;
  }

  /** False if none is open. */
  public synchronized boolean defer(Consumer<TransactionOutcome> code) {
    return waiting != null && waiting.add(code);
  }

  private void end(TransactionOutcome outcome) {
    for (Consumer<TransactionOutcome> code : close()) {
      try {
        code.accept(outcome);
      } catch (RuntimeException e) {
        app.logger()
            .error("Code that waited for a transaction failed. Its outcome was {}", outcome, e);
      }
    }
  }

  private synchronized List<Consumer<TransactionOutcome>> close() {
    List<Consumer<TransactionOutcome>> due = requireNonNullElse(waiting, List.of());
    waiting = null;
    return due;
  }
}
