package dev.dewar;

import org.jspecify.annotations.Nullable;

/**
 * Frees what a context used. It always runs, so it must cope with set-up that never happened. It is
 * called from many threads at once.
 */
@FunctionalInterface
public interface TeardownHook {
  /**
   * Cleans up. The error is the exception that no error handler was registered for, if there was
   * one.
   */
  void run(@Nullable Throwable error) throws Exception;
}
