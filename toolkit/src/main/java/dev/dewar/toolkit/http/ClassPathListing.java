package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.internal.syntax.Percent;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/**
 * Lists a folder that a class loader has found. Java has no call for that, and each container has
 * URLs of its own.
 */
final class ClassPathListing {
  private static final String INSIDE = "!/";

  private ClassPathListing() {}

  /** Names below the folder. They may include those of other folders. */
  static List<String> namesUnder(URL folder) throws IOException {
    String text = folder.toString();
    return switch (folder.getProtocol()) {
      case "file" -> Folder.namesUnder(pathOf(text));
      // Liberty's is a jar's URL by another name.
      case "wsjar" -> inArchive(text.substring("wsjar:".length()));
      // WildFly reads a folder as if it were a jar.
      case "vfs" -> inStream(folder.openStream(), folder);
      // Tomcat's for the classes of a WAR that it has not unpacked.
      case "war" -> inArchive(text.substring("war:".length()).replace("*/", INSIDE));
      default -> inJar(folder);
    };
  }

  private static Path pathOf(String fileUrl) {
    return Path.of(URI.create(Percent.URL.encode(fileUrl)));
  }

  private static List<String> inArchive(String url) throws IOException {
    int end = url.indexOf(INSIDE);
    String entry = url.substring(end + INSIDE.length());
    try (var archive = new ZipFile(pathOf(url.substring(0, end)).toFile())) {
      String decoded = Percent.decode(entry);
      return under(decoded == null ? entry : decoded, archive);
    }
  }

  private static List<String> inJar(URL folder) throws IOException {
    if (!(folder.openConnection() instanceof JarURLConnection connection)) {
      return unknown(folder);
    }
    // The JVM's cache would keep the jar open after the app is undeployed.
    connection.setUseCaches(false);
    try (var jar = connection.getJarFile()) {
      String entry = connection.getEntryName();
      return under(entry == null ? "" : entry, jar);
    }
  }

  private static List<String> under(String folder, ZipFile archive) {
    String prefix = folder.isEmpty() || folder.endsWith("/") ? folder : folder + "/";
    return archive.stream()
        .map(ZipEntry::getName)
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()))
        .toList();
  }

  private static List<String> inStream(InputStream content, URL folder) throws IOException {
    try (content) {
      if (!(content instanceof ZipInputStream entries)) {
        return unknown(folder);
      }
      var names = new ArrayList<String>();
      for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
        names.add(entry.getName());
      }
      return names;
    }
  }

  private static List<String> unknown(URL folder) {
    Logs.of(Folder.class).warn("The files in {} cannot be listed, so they are left out", folder);
    return List.of();
  }
}
