package dev.dewar;

/** Code that gives a value, and may throw what that takes. It runs on the caller's thread. */
@FunctionalInterface
public interface ThrowingSupplier<T, E extends Exception> {
  /** Gives the value. Its exception reaches the caller as it is. */
  T get() throws E;
}
