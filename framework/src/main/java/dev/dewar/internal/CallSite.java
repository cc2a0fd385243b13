package dev.dewar.internal;

import java.util.stream.Stream;

/** Where the app made a set-up call. The stack is read only if someone asks. */
public final class CallSite {
  private static final String OURS = "dev\\.dewar\\.(internal\\.)?[A-Z].*|(java|jdk)\\..*";

  private final Throwable stack = new Throwable();

  /** As {@code App.java, line 12}. */
  @Override
  public String toString() {
    return Stream.of(stack.getStackTrace())
        .filter(frame -> !frame.getClassName().matches(OURS))
        .findFirst()
        .map(frame -> frame.getFileName() + ", line " + frame.getLineNumber())
        .orElse("the app's code");
  }
}
