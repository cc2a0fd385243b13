package dev.dewar.auth;

import org.jspecify.annotations.Nullable;

/**
 * Finds a user by an id or a name. It runs in the current context. It is called from many threads
 * at once.
 */
@FunctionalInterface
public interface UserLoader<U extends Account> {
  /** Returns the user for a key; null if there is none. */
  @Nullable U find(String key) throws Exception;
}
