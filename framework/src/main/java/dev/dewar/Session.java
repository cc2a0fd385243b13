package dev.dewar;

import dev.dewar.internal.session.SessionState;
import dev.dewar.toolkit.http.Cookie;
import dev.dewar.toolkit.internal.ValueType;
import java.util.AbstractMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an app remembers of one visitor between requests. Unless the app has a {@link SessionStore}
 * of its own, the visitor can read it but not change it. For one thread at a time.
 *
 * <p>It holds strings, numbers, booleans, lists, maps, {@code byte[]}, {@code Markup}, {@code UUID}
 * and {@code Instant} (to the second). A change inside a list or a map is saved like any other.
 *
 * <pre>{@code
 * session().put("visits", 1);
 * Integer visits = session().get("visits", Integer.class);
 * }</pre>
 */
public final class Session extends AbstractMap<String, @Nullable Object> {

  private final SessionState state;

  Session(SessionState state) {
    this.state = state;
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    return state.get(key);
  }

  /**
   * Returns the value as a type; null if it is missing or no such value. Use it for numbers, which
   * come back in the smallest type that fits.
   */
  public <T> @Nullable T get(String key, Class<T> type) {
    Object value = get(key);
    return value == null ? null : ValueType.convert(value, type);
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return state.containsKey(key);
  }

  @Override
  public @Nullable Object remove(@Nullable Object key) {
    return state.remove(key);
  }

  @Override
  public @Nullable Object put(String key, @Nullable Object value) {
    return state.put(key, value);
  }

  @Override
  public void clear() {
    state.clear();
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    return state.entrySet();
  }

  /**
   * Says whether the session outlives the browser, which it does only after {@link #setPermanent}.
   */
  public boolean isPermanent() {
    return state.isPermanent();
  }

  /** Sets whether the session outlives the browser, by PERMANENT_SESSION_LIFETIME. */
  public void setPermanent(boolean permanent) {
    state.setPermanent(permanent);
  }

  /** Keeps the values, but has a server-side store give them a new id. Call it at login. */
  public void regenerate() {
    state.regenerate();
  }

  /**
   * Returns code that undoes all changes from now on, for work that may be rolled back. Flashed
   * messages are left as they are. Neither step reads the store.
   */
  public Runnable savepoint() {
    return state.savepoint();
  }

  /**
   * Makes another cookie with the attributes of the session's: its path, domain, Secure and the
   * rest.
   */
  public Cookie cookie(String name, String value) {
    return state.cookie(name, value);
  }
}
