package dev.dewar.storage;

import java.time.Instant;

/**
 * A file in the storage, or a folder in a listing. Immutable.
 *
 * @param key ends with a slash for a folder, whose size is 0 and whose time is the epoch
 */
public record StoredFile(String key, long size, Instant modified) {
  static StoredFile folder(String key) {
    return new StoredFile(key, 0, Instant.EPOCH);
  }

  /** Says whether it is a folder, which is there for as long as it holds a file. */
  public boolean isFolder() {
    return key.endsWith("/");
  }

  /** Returns the last part of its key, with no slash. */
  public String name() {
    return Keys.nameOf(isFolder() ? key.substring(0, key.length() - 1) : key);
  }
}
