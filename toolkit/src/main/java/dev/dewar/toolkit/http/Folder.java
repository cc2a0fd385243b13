package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.UrlPath;
import dev.dewar.toolkit.security.SafePaths;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Files under one folder, on disk or on the class path. No name leads out of it, not even through a
 * symbolic link, so names may come from users. Safe for several threads.
 */
public final class Folder {
  private final String description;
  private final Function<String, @Nullable Resource> finder;

  private Folder(String description, Function<String, @Nullable Resource> finder) {
    this.description = description;
    this.finder = finder;
  }

  public static Folder of(Path directory) {
    return new Folder(
        directory.toAbsolutePath().toString(),
        name -> Resource.of(SafePaths.safeJoin(directory, name)));
  }

  /**
   * A folder at the root of the class path, such as "static". If several jars have a file, the one
   * that holds the anchor class wins.
   */
  public static Folder of(Class<?> anchor, String path) {
    String prefix = (UrlPath.prefix(path) + "/").substring(1);
    return new Folder(
        "class path " + prefix + " of " + anchor.getName(),
        new ClassPathFiles(anchor, prefix)::find);
  }

  /**
   * The file with this name, which uses forward slashes. Null if there is none, or it is a folder.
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
