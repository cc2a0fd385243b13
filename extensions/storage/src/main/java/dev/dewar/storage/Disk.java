package dev.dewar.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Files in a folder. No symbolic link inside it is followed, and a folder goes with its last file.
 */
final class Disk implements Place {
  private static final int TRIES = 5;

  private final Path root;
  private final boolean isTemporary;

  Disk(Path root, boolean isTemporary) {
    this.root = root.toAbsolutePath().normalize();
    this.isTemporary = isTemporary;
  }

  /** Returns null if the way leads through a link, or this system cannot name it. */
  private @Nullable Path pathOf(String key) {
    try {
      Path path = root;
      for (String name : key.isEmpty() ? List.<String>of() : List.of(key.split("/"))) {
        Path next = path.resolve(name);
        if (!path.equals(next.getParent()) || Files.isSymbolicLink(next)) {
          return null;
        }
        path = next;
      }
      return path;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private @Nullable Path fileOf(String key) {
    Path path = pathOf(key);
    return path != null && Files.isRegularFile(path, NOFOLLOW_LINKS) ? path : null;
  }

  @Override
  public boolean write(String key, InputStream content, IfThere ifThere) throws IOException {
    Path target = pathOf(key);
    if (target == null) {
      throw new IOException(
          "The key '"
              + key
              + "' leads through a symbolic link, or this system's locale lacks its letters.");
    }
    Path aside = Files.createDirectories(root).resolve(Keys.UNFINISHED + UUID.randomUUID());
    try {
      try (var file =
          FileChannel.open(aside, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        content.transferTo(Channels.newOutputStream(file));
        // A row that names it is about to be committed.
        file.force(true);
      }
      return place(aside, target, ifThere);
    } finally {
      Files.deleteIfExists(aside);
    }
  }

  private static boolean place(Path whole, Path target, IfThere ifThere) throws IOException {
    for (int tried = 1; ; tried++) {
      try {
        Files.createDirectories(target.getParent());
        if (ifThere == IfThere.REFUSE) {
          return placeIfFree(whole, target);
        }
        Files.move(whole, target, StandardCopyOption.ATOMIC_MOVE);
        return true;
      } catch (NoSuchFileException folderJustRemoved) {
        if (tried == TRIES) {
          throw folderJustRemoved;
        }
      }
    }
  }

  /** A move looks first and then renames, so two at once could both succeed. A link cannot. */
  private static boolean placeIfFree(Path whole, Path target) throws IOException {
    try {
      try {
        Files.createLink(target, whole);
      } catch (FileAlreadyExistsException | NoSuchFileException e) {
        throw e;
      } catch (FileSystemException | UnsupportedOperationException noLinksHere) {
        Files.move(whole, target);
      }
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  @Override
  public @Nullable StoredFile find(String key) throws IOException {
    Path file = fileOf(key);
    return file == null ? null : describe(file, key);
  }

  /** Returns null for what is neither a file nor a folder, or has just gone. */
  private static @Nullable StoredFile describe(Path path, String key) throws IOException {
    try {
      var facts = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
      if (facts.isDirectory()) {
        return StoredFile.folder(key + "/");
      }
      return facts.isRegularFile()
          ? new StoredFile(key, facts.size(), facts.lastModifiedTime().toInstant())
          : null;
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  @Override
  public @Nullable InputStream open(String key) throws IOException {
    Path file = fileOf(key);
    try {
      return file == null ? null : Files.newInputStream(file);
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  @Override
  public Response send(String key, Request request) {
    Path file = fileOf(key);
    if (file == null) {
      throw new NotFound();
    }
    return Response.sendFile(request, file);
  }

  @Override
  public @Nullable String link(String key, Presentation presentation, Duration lifetime) {
    return null;
  }

  @Override
  public void delete(String key) throws IOException {
    Path file = fileOf(key);
    if (file == null) {
      return;
    }
    Files.deleteIfExists(file);
    try {
      for (Path folder = file.getParent();
          folder != null && !folder.equals(root);
          folder = folder.getParent()) {
        Files.delete(folder);
      }
    } catch (DirectoryNotEmptyException | NoSuchFileException stillInUse) {
      // The folders above it are too.
    }
  }

  /** It holds no more than it returns, however many there are. */
  @Override
  public List<StoredFile> list(String folder, String after, int limit) throws IOException {
    Path path = pathOf(folder);
    if (path == null) {
      return List.of();
    }
    var first = new TreeSet<>(Comparator.comparing(StoredFile::key, Keys.ORDER));
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(path)) {
      for (Path each : paths) {
        String key = folder + each.getFileName();
        StoredFile file = Keys.isValid(key) ? describe(each, key) : null;
        if (file != null
            && Keys.ORDER.compare(file.key(), after) > 0
            && first.add(file)
            && first.size() > limit) {
          first.pollLast();
        }
      }
    } catch (NoSuchFileException | NotDirectoryException none) {
      return List.of();
    }
    return List.copyOf(first);
  }

  @Override
  public void close() throws IOException {
    if (isTemporary && Files.exists(root)) {
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
