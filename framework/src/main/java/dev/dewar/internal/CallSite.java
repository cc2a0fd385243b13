package dev.dewar.internal;

import java.util.Optional;
import java.util.stream.Stream;

/** Where the app made a set-up call. The stack is read only if someone asks. */
public final class CallSite extends SourceLocation {
  private static final String OURS = "dev\\.dewar\\.(internal\\.|[A-Z]).*|(java|jdk)\\..*";

  private final Throwable stack = new Throwable();

  private Optional<StackTraceElement> caller() {
    return Stream.of(stack.getStackTrace())
        .filter(frame -> !frame.getClassName().matches(OURS))
        .findFirst();
  }

  @Override
  public String file() {
    return caller().map(StackTraceElement::getFileName).orElse("the app's code");
  }

  @Override
  public int line() {
    return Math.max(0, caller().map(StackTraceElement::getLineNumber).orElse(0));
  }
}
