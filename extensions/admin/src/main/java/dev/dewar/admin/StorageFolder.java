package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;
import static dev.dewar.storage.Storage.storage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.storage.StoredFile;
import dev.dewar.toolkit.http.Conflict;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.List;

/**
 * A managed folder in the app's storage. There a folder lasts while it holds a file, so a new one
 * gets a hidden one.
 */
final class StorageFolder implements ManagedFolder {
  private static final String MARKER = ".folder";
  private static final int MAX_KEY = 750;

  /** Empty, or with a slash at its end. */
  private final String start;

  StorageFolder(String root, List<String> path) throws IOException {
    var names = new StringBuilder(root.isEmpty() || root.endsWith("/") ? root : root + "/");
    path.forEach(name -> names.append(name).append('/'));
    start = names.toString();
    if (!path.stream().allMatch(FileNames::isReachable)
        || (!path.isEmpty() && contentsOf(start).isEmpty())) {
      throw FileNames.missing();
    }
  }

  /** Returns enough of a folder to tell whether it is there, and whether it is empty. */
  private static List<StoredFile> contentsOf(String folder) throws IOException {
    try {
      return storage().list(folder, "", 2);
    } catch (IllegalArgumentException cannotBeAKey) {
      return List.of();
    }
  }

  @Override
  public List<Item> list(String after, int limit) throws IOException {
    var items = new ArrayList<Item>();
    String last = after.isEmpty() ? "" : start + after;
    List<StoredFile> page;
    do {
      page = storage().list(start, last, limit);
      for (StoredFile file : page) {
        last = file.key();
        if (FileNames.isReachable(file.name()) && items.size() < limit) {
          items.add(
              new Item(
                  file.name(),
                  file.isFolder(),
                  file.size(),
                  file.isFolder() ? null : file.modified(),
                  last.substring(start.length())));
        }
      }
    } while (page.size() == limit && items.size() < limit);
    return items;
  }

  private boolean isFile(String name) throws IOException {
    return storage().find(start + name).isPresent();
  }

  @Override
  public void require(String name) throws IOException {
    if (!FileNames.isReachable(name) || (!isFile(name) && contentsOf(start + name).isEmpty())) {
      throw FileNames.missing();
    }
  }

  @Override
  public Response send(String name) throws IOException {
    if (!FileNames.isReachable(name)) {
      throw FileNames.missing();
    }
    return storage().send(start + name, name);
  }

  /** Returns the key for a name that no folder has. */
  private String fresh(String typed) throws IOException {
    String name = FileNames.fresh(typed);
    if ((start + name).getBytes(UTF_8).length > MAX_KEY) {
      throw FileNames.unfit(name);
    }
    if (!contentsOf(start + name).isEmpty()) {
      throw FileNames.taken(name);
    }
    return start + name;
  }

  private void add(String key, String name, InputStream content) throws IOException {
    try (content) {
      storage().add(key, content);
    } catch (FileAlreadyExistsException e) {
      throw FileNames.taken(name);
    }
  }

  @Override
  public void add(FileStorage file) throws IOException {
    add(fresh(FileNames.of(file)), FileNames.of(file), file.stream());
  }

  @Override
  public void addOrReplace(FileStorage file) throws IOException {
    try (InputStream content = file.stream()) {
      storage().replace(fresh(FileNames.of(file)), content);
    }
  }

  @Override
  public void addFolder(String name) throws IOException {
    String key = fresh(name);
    if (storage().find(key).isPresent()) {
      throw FileNames.taken(name);
    }
    add(key + "/" + MARKER, name, InputStream.nullInputStream());
  }

  @Override
  public void rename(String name, String newName) throws IOException {
    require(name);
    if (isFile(name)) {
      add(fresh(newName), newName, storage().open(start + name));
    } else if (isEmptyFolder(name)) {
      addFolder(newName);
    } else {
      throw new Conflict(gettext("Here only an empty folder can be renamed."));
    }
    delete(name);
  }

  private boolean isEmptyFolder(String name) throws IOException {
    return contentsOf(start + name).stream().allMatch(file -> file.name().equals(MARKER));
  }

  @Override
  public void delete(String name) throws IOException {
    require(name);
    boolean isFile = isFile(name);
    if (!isFile && !isEmptyFolder(name)) {
      throw FileNames.notEmpty();
    }
    // This folder must not go with its last file while the user is in it.
    if (!start.isEmpty() && !isFile(MARKER)) {
      add(start + MARKER, name, InputStream.nullInputStream());
    }
    storage().delete(isFile ? start + name : start + name + "/" + MARKER);
  }
}
