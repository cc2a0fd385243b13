package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import dev.dewar.toolkit.security.SafePaths;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Files under one folder, on disk or on the class path. No name leads out of it, not even through a
 * symbolic link, so names may come from users. Safe for several threads.
 */
public final class Folder {
  private final String description;
  private final Function<String, @Nullable Resource> finder;

  private final Supplier<List<String>> lister;

  private Folder(
      String description,
      Function<String, @Nullable Resource> finder,
      Supplier<List<String>> lister) {
    this.lister = lister;
    this.description = description;
    this.finder = finder;
  }

  /** Returns a folder on disk. It need not exist yet. */
  public static Folder of(Path directory) {
    return new Folder(
        directory.toAbsolutePath().toString(),
        name -> Resource.of(SafePaths.safeJoin(directory, name)),
        () -> namesUnder(directory));
  }

  /**
   * Returns a folder at the root of the class path, such as "static". If several jars have a file,
   * the one that holds the anchor class wins.
   */
  public static Folder of(Class<?> anchor, String path) {
    ClassLoader loader =
        Objects.requireNonNullElse(anchor.getClassLoader(), ClassLoader.getSystemClassLoader());
    return onClassPath(loader, anchor, path);
  }

  /**
   * Returns a folder at the root of a loader's class path. If several jars have a file, the first
   * wins.
   */
  public static Folder of(ClassLoader loader, String path) {
    return onClassPath(loader, null, path);
  }

  private static Folder onClassPath(ClassLoader loader, @Nullable Class<?> anchor, String path) {
    String prefix = (UrlPath.prefix(path) + "/").substring(1);
    var files = new ClassPathFiles(loader, anchor, prefix);
    String owner = anchor == null ? "" : " of " + anchor.getName();
    return new Folder("class path " + prefix + owner, files::find, files::names);
  }

  /**
   * Returns the file with this name, which uses forward slashes. Null if there is none, or it is a
   * folder.
   */
  public @Nullable Resource find(String name) {
    for (String segment : Text.split(name, '/')) {
      if (segment.isEmpty()
          || segment.equals(".")
          || segment.equals("..")
          || segment.contains("\\")
          || segment.contains("\0")) {
        return null;
      }
    }
    return finder.apply(name);
  }

  /** Returns the names of all its files, sorted. */
  public List<String> list() {
    return lister.get().stream().distinct().filter(name -> find(name) != null).sorted().toList();
  }

  static List<String> namesUnder(Path directory) {
    if (!Files.isDirectory(directory)) {
      return List.of();
    }
    try (var files = Files.walk(directory.toRealPath())) {
      Path root = directory.toRealPath();
      return files
          .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Streams a file, and answers conditional and range requests. A name that {@link #find} refuses
   * is a 404.
   */
  public Response send(Request request, String name) {
    return Resource.sendOr404(find(name), request);
  }

  @Override
  public String toString() {
    return description;
  }
}
