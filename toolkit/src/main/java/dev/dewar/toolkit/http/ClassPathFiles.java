package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.resources.Streams;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.security.SafePaths;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Finds files under a folder of the class path. Reproducible builds give every file one fixed date,
 * which survives unpacking, so a version comes from the content and a date is never before
 * start-up.
 */
final class ClassPathFiles {
  /** The stamp is empty for a file in a jar, which never changes. */
  private record Known(URL url, String stamp, Resource resource) {}

  private static final int SMALL_FILE = 256 * 1024;
  private static final long ROOM = 8 << 20;

  private final ClassLoader loader;
  private final String prefix;
  private final String home;
  private final Instant started = Instant.now();
  // Holds only files that exist, so clients cannot make it grow.
  private final Map<String, Known> known = new ConcurrentHashMap<>();

  /**
   * What is left for keeping the small files of jars in memory. Opening a jar costs more than
   * sending one.
   */
  private final AtomicLong room = new AtomicLong(ROOM);

  /**
   * Of several files with one name, the one that lies beside the anchor wins, or else the first.
   */
  ClassPathFiles(ClassLoader loader, @Nullable Class<?> anchor, String prefix) {
    this.loader = loader;
    this.prefix = prefix;
    this.home = anchor == null ? "" : homeOf(anchor, loader);
  }

  private static String homeOf(Class<?> anchor, ClassLoader loader) {
    String classFile = anchor.getName().replace('.', '/') + ".class";
    URL url = loader.getResource(classFile);
    return url == null ? "" : withoutLastSegments(url.toString(), classFile);
  }

  @Nullable Resource find(String name) {
    try {
      Known before = known.get(name);
      if (before != null && before.stamp.isEmpty()) {
        return before.resource;
      }
      URL url = before == null ? locate(name) : before.url;
      if (url == null) {
        return null;
      }
      Known now = url.getProtocol().equals("file") ? onDisk(name, url, before) : packed(name, url);
      if (now == null) {
        known.remove(name);
        return null;
      }
      known.put(name, now);
      return now.resource;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<String> names() {
    var names = new ArrayList<String>();
    try {
      for (URL url : Collections.list(loader.getResources(prefix))) {
        names.addAll(ClassPathListing.namesUnder(url));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return names;
  }

  private @Nullable URL locate(String name) throws IOException {
    List<URL> urls;
    try {
      urls = Collections.list(loader.getResources(prefix + name));
    } catch (IllegalArgumentException impossibleName) {
      return null;
    }
    return urls.stream()
        .filter(url -> withoutLastSegments(url.toString(), prefix + name).equals(home))
        .findFirst()
        .orElse(urls.isEmpty() ? null : urls.get(0));
  }

  private @Nullable Known onDisk(String name, URL url, @Nullable Known before) throws IOException {
    // The name is joined again from the folder, where safeJoin can see a link that leads out.
    Path folder =
        Path.of(URI.create(Percent.URL.encode(withoutLastSegments(url.toString(), name))));
    Path path = SafePaths.safeJoin(folder, name);
    Resource file = Resource.of(path);
    if (path == null || file == null) {
      return null;
    }
    if (before != null && before.stamp.equals(file.version())) {
      return before;
    }
    Instant modified =
        Collections.max(List.of(started, Files.getLastModifiedTime(path).toInstant()));
    return new Known(
        url,
        file.version(),
        new Resource(
            name,
            file.toString(),
            modified,
            Resource.hash(file.open()),
            new Content.Stored(file::open, 0, file.length()),
            file::open));
  }

  private @Nullable Known packed(String name, URL url) throws IOException {
    if (url.getPath().endsWith("/")) {
      return null;
    }
    long length;
    try (var in = open(url)) {
      length = in.transferTo(OutputStream.nullOutputStream());
    }
    // A jar shows a folder as an empty file that also answers to its name with a slash.
    if (length == 0 && loader.getResource(prefix + name + "/") != null) {
      return null;
    }
    byte[] bytes =
        length <= SMALL_FILE && room.addAndGet(-length) >= 0 ? Streams.readAll(open(url)) : null;
    Content.Opener opener = () -> bytes == null ? open(url) : new ByteArrayInputStream(bytes);
    return new Known(
        url,
        "",
        new Resource(
            name,
            url.toString(),
            started,
            Resource.hash(opener.open()),
            bytes == null ? new Content.Stored(opener, 0, length) : new Content.Bytes(bytes),
            opener));
  }

  private static InputStream open(URL url) throws IOException {
    URLConnection connection = url.openConnection();
    // The JVM's cache would keep the jar open after the app is undeployed.
    connection.setUseCaches(false);
    return connection.getInputStream();
  }

  /** Drops as many segments as the path has. A URL may spell them in another way. */
  private static String withoutLastSegments(String url, String path) {
    int end = url.endsWith("/") ? url.length() - 1 : url.length();
    for (int i = Text.split(path, '/').size(); i > 0; i--) {
      end = url.lastIndexOf('/', end - 1);
    }
    return url.substring(0, end + 1);
  }
}
