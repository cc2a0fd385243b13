package dev.dewar.admin;

import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One folder that users work in. They never leave it, and never see a name that starts with a dot.
 */
sealed interface ManagedFolder permits DiskFolder, StorageFolder {
  /**
   * One file or folder of a listing.
   *
   * @param time is null for a folder that has none
   * @param place says where the page after this item starts
   */
  record Item(String name, boolean isFolder, long size, @Nullable Instant time, String place) {}

  /** Opens the folder that some names lead to, from the root down. */
  interface Root {
    ManagedFolder open(List<String> path) throws IOException;
  }

  List<Item> list(String after, int limit) throws IOException;

  /** Throws a 404 unless there is a file or a folder of this name. */
  void require(String name) throws IOException;

  Response send(String name) throws IOException;

  void add(FileStorage file) throws IOException;

  /** No rollback undoes it, so it is called outside a transaction. */
  void addOrReplace(FileStorage file) throws IOException;

  void addFolder(String name) throws IOException;

  void rename(String name, String newName) throws IOException;

  void delete(String name) throws IOException;
}
