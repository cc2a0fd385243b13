package dev.dewar.cache;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One thing that the cache may hold: where it is, how it is made, and how it is stored. */
interface Entry<T, E extends Exception> {
  /** Returns its key, which a load may change by showing that it depends on more. */
  String key();

  /** Returns the keys of the stamps that it is valid under, beside that of everything. */
  List<String> tags();

  T load() throws E;

  /** Returns null for a value that must not be stored. */
  byte @Nullable [] write(T value);

  /** Returns nothing for bytes that no longer fit the type. */
  Optional<T> read(byte[] bytes);
}
