package dev.dewar;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where sessions are kept between requests. The default signs the data into the cookie; a store on
 * the server puts only a random id there. It is called from many threads at once.
 */
public interface SessionStore {
  /**
   * Returns the data for a cookie's value, which the client chose. Null if it is unknown, forged or
   * too old.
   */
  @Nullable String load(String cookie, Duration lifetime);

  /**
   * Keeps the data for the lifetime, and returns the cookie's value. If the session has ended since
   * it was loaded, it stores nothing and returns an empty string, and no cookie is sent.
   *
   * @param cookie the value that {@link #load} accepted; null if the session needs a new one
   */
  String save(@Nullable String cookie, String data, Duration lifetime);

  /** Forgets a session that {@link #load} accepted. */
  void delete(String cookie);
}
