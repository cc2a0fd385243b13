package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.Conflict;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.NotFound;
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
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * One folder on disk that users work in. They never leave it: a link is not followed, and neither a
 * link nor a name that starts with a dot is listed or touched.
 */
final class ManagedFolder {
  record Item(String name, BasicFileAttributes attributes) {
    /** Folders come first. It also says where the next page starts. */
    String place() {
      return (attributes.isDirectory() ? "0" : "1") + name;
    }
  }

  private static final Comparator<String> ORDER =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());
  private static final Pattern REACHABLE =
      Pattern.compile("[^./\\\\\\p{Cntrl}][^/\\\\\\p{Cntrl}]*");

  /** What some system refuses, or what hides a name's true ending. */
  private static final Pattern UNWISE =
      Pattern.compile("[<>:\"|?*\\p{Cf}]|[. ]$|^ |(?i)^(con|prn|aux|nul|com\\d|lpt\\d)(\\.|$)");

  private static final int MAX_NAME = 200;

  private final Path folder;

  /**
   * @param path the names from the root down to it
   */
  ManagedFolder(Path root, List<String> path) throws IOException {
    Path at = Files.createDirectories(root).toRealPath();
    for (String name : path) {
      at = existing(at, name);
      if (!Files.isDirectory(at, NOFOLLOW_LINKS)) {
        throw missing();
      }
    }
    folder = at;
  }

  private static NotFound missing() {
    return new NotFound(gettext("There is no such file or folder."));
  }

  private static Path existing(Path parent, String name) {
    try {
      Path path = parent.resolve(name);
      boolean isPlain =
          Files.isDirectory(path, NOFOLLOW_LINKS) || Files.isRegularFile(path, NOFOLLOW_LINKS);
      if (REACHABLE.matcher(name).matches() && parent.equals(path.getParent()) && isPlain) {
        return path;
      }
      throw missing();
    } catch (InvalidPathException e) {
      throw missing();
    }
  }

  Path find(String name) {
    return existing(folder, name);
  }

  /** Returns the first items after a place. It holds no more than those, however many there are. */
  List<Item> list(String after, int limit) throws IOException {
    var first = new TreeSet<>(Comparator.comparing(Item::place, ORDER));
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
      for (Path path : paths) {
        try {
          var item =
              new Item(
                  path.getFileName().toString(),
                  Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS));
          boolean isPlain = item.attributes.isDirectory() || item.attributes.isRegularFile();
          if (isPlain
              && REACHABLE.matcher(item.name).matches()
              && ORDER.compare(item.place(), after) > 0) {
            first.add(item);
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
    String name = Normalizer.normalize(typed, Normalizer.Form.NFC);
    var refusal =
        new BadRequest(
            gettext(
                "“%(name)s” cannot be a name here. Start with a letter, and leave out signs such as"
                    + " / : ? *.",
                "name", Texts.shortened(name, 60)));
    if (!REACHABLE.matcher(name).matches()
        || UNWISE.matcher(name).find()
        || name.getBytes(UTF_8).length > MAX_NAME) {
      throw refusal;
    }
    try {
      return folder.resolve(name);
    } catch (InvalidPathException notInTheSystemsCharset) {
      throw refusal;
    }
  }

  private static Conflict taken(Path path) {
    return new Conflict(gettext("“%(name)s” is there already.", "name", path.getFileName()));
  }

  void add(FileStorage file) throws IOException {
    Path target = fresh(nameOf(file));
    Path whole = writtenAside(file);
    try {
      Files.move(whole, target);
    } catch (FileAlreadyExistsException e) {
      throw taken(target);
    } finally {
      Files.deleteIfExists(whole);
    }
  }

  void addOrReplace(FileStorage file) throws IOException {
    Path target = fresh(nameOf(file));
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

  /** Some browsers send the whole path. */
  static String nameOf(FileStorage file) {
    return file.filename().replaceFirst("(?s).*[/\\\\]", "");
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

  void addFolder(String name) throws IOException {
    Path target = fresh(name);
    try {
      Files.createDirectory(target);
    } catch (FileAlreadyExistsException e) {
      throw taken(target);
    }
  }

  void rename(String name, String newName) throws IOException {
    Path target = fresh(newName);
    try {
      Files.move(find(name), target);
    } catch (FileAlreadyExistsException e) {
      throw taken(target);
    }
  }

  void delete(String name) throws IOException {
    try {
      Files.delete(find(name));
    } catch (DirectoryNotEmptyException e) {
      throw new Conflict(gettext("Only an empty folder can be deleted."));
    }
  }
}
