package dev.dewar;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Flask's {@code g}: values that live as long as one context. Safe for several threads. */
public final class Globals {
  private final Map<Key<?>, Object> values = Collections.synchronizedMap(new LinkedHashMap<>());
  private final ReentrantLock making = new ReentrantLock();

  Globals() {}

  /** Returns the key's value; null if it has none. */
  @SuppressWarnings("unchecked") // Only put adds values, and only of the key's type.
  public <T> @Nullable T get(Key<T> key) {
    return (T) values.get(key);
  }

  /** Returns the value of the key with this name, as templates read it; or null. */
  public @Nullable Object get(String name) {
    synchronized (values) {
      return values.entrySet().stream()
          .filter(entry -> entry.getKey().toString().equals(name))
          .map(Map.Entry::getValue)
          .findFirst()
          .orElse(null);
    }
  }

  /** Returns a value that must be there. */
  public <T> T require(Key<T> key) {
    T value = get(key);
    if (value == null) {
      throw new IllegalStateException(
          "g has no value for '"
              + key
              + "' in this context. Put one first, for example in a before hook.");
    }
    return value;
  }

  /** Sets the key's value. Null removes the value. */
  public <T> void put(Key<T> key, @Nullable T value) {
    if (value == null) {
      values.remove(key);
    } else {
      values.put(key, value);
    }
  }

  /** Returns the value, which is made at the first call in this context. */
  public <T, E extends Exception> T computeIfAbsent(Key<T> key, ThrowingSupplier<T, E> maker)
      throws E {
    making.lock();
    try {
      T value = get(key);
      if (value == null) {
        value = maker.get();
        put(key, value);
      }
      return value;
    } finally {
      making.unlock();
    }
  }

  /** Returns the value that the key had, or null. */
  @SuppressWarnings("unchecked") // As in get.
  public <T> @Nullable T remove(Key<T> key) {
    return (T) values.remove(key);
  }
}
