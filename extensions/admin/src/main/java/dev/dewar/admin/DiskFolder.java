package dev.dewar.admin;

import static dev.dewar.Web.sendFile;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;

/** A managed folder on disk. A symbolic link is not followed, listed or touched. */
final class DiskFolder implements ManagedFolder {
  private static final Comparator<String> ORDER =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

  private final Path folder;

  /**
   * @param path the names from the root down to it
   */
  DiskFolder(Path root, List<String> path) throws IOException {
    Path at = Files.createDirectories(root).toRealPath();
    for (String name : path) {
      at = existing(at, name);
      if (!Files.isDirectory(at, NOFOLLOW_LINKS)) {
        throw FileNames.missing();
      }
    }
    folder = at;
  }

  private static Path existing(Path parent, String name) {
    try {
      Path path = parent.resolve(name);
      boolean isPlain =
          Files.isDirectory(path, NOFOLLOW_LINKS) || Files.isRegularFile(path, NOFOLLOW_LINKS);
      if (FileNames.isReachable(name) && parent.equals(path.getParent()) && isPlain) {
        return path;
      }
      throw FileNames.missing();
    } catch (InvalidPathException e) {
      throw FileNames.missing();
    }
  }

  @Override
  public void require(String name) {
    existing(folder, name);
  }

  @Override
  public Response send(String name) {
    Path file = existing(folder, name);
    if (Files.isDirectory(file)) {
      throw FileNames.missing();
    }
    return sendFile(file);
  }

  /** Returns the first items after a place. It holds no more than those, however many there are. */
  @Override
  public List<Item> list(String after, int limit) throws IOException {
    var first = new TreeSet<>(Comparator.comparing(Item::place, ORDER));
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
      for (Path path : paths) {
        try {
          String name = path.getFileName().toString();
          var facts = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
          // Folders come first.
          String place = (facts.isDirectory() ? "0" : "1") + name;
          boolean isPlain = facts.isDirectory() || facts.isRegularFile();
          if (isPlain && FileNames.isReachable(name) && ORDER.compare(place, after) > 0) {
            first.add(
                new Item(
                    name,
                    facts.isDirectory(),
                    facts.size(),
                    facts.lastModifiedTime().toInstant(),
                    place));
          }
        } catch (NoSuchFileException deletedMeanwhile) {
          continue;
        }
        if (first.size() > limit) {
          first.pollLast();
        }
      }
    }
    return List.copyOf(first);
  }

  private Path fresh(String typed) {
    try {
      return folder.resolve(FileNames.fresh(typed));
    } catch (InvalidPathException notInTheSystemsCharset) {
      throw FileNames.unfit(typed);
    }
  }

  @Override
  public void add(FileStorage file) throws IOException {
    Path target = fresh(FileNames.of(file));
    Path whole = writtenAside(file);
    try {
      Files.move(whole, target);
    } catch (FileAlreadyExistsException e) {
      throw FileNames.taken(target.getFileName());
    } finally {
      Files.deleteIfExists(whole);
    }
  }

  @Override
  public void addOrReplace(FileStorage file) throws IOException {
    Path target = fresh(FileNames.of(file));
    if (!Files.isRegularFile(target, NOFOLLOW_LINKS)) {
      add(file);
      return;
    }
    Path whole = writtenAside(file);
    try {
      Files.move(whole, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(whole);
    }
  }

  /** Nobody sees half a file, and a full disk leaves the old one whole. */
  private Path writtenAside(FileStorage file) throws IOException {
    Path aside = folder.resolve("." + UUID.randomUUID());
    try {
      file.save(aside);
      return aside;
    } catch (IOException | RuntimeException failure) {
      Files.deleteIfExists(aside);
      throw failure;
    }
  }

  @Override
  public void addFolder(String name) throws IOException {
    Path target = fresh(name);
    try {
      Files.createDirectory(target);
    } catch (FileAlreadyExistsException e) {
      throw FileNames.taken(target.getFileName());
    }
  }

  @Override
  public void rename(String name, String newName) throws IOException {
    Path target = fresh(newName);
    try {
      Files.move(existing(folder, name), target);
    } catch (FileAlreadyExistsException e) {
      throw FileNames.taken(target.getFileName());
    }
  }

  @Override
  public void delete(String name) throws IOException {
    try {
      Files.delete(existing(folder, name));
    } catch (DirectoryNotEmptyException e) {
      throw FileNames.notEmpty();
    }
  }
}
