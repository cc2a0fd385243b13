package dev.dewar.internal.debug;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The date and size of each file whose change calls for a reload. */
record Snapshot(Map<Path, String> sources, Map<Path, String> classes, Map<Path, String> settings) {
  /** These are read at each use, so they need no reload. */
  private static final Pattern LIVE = Pattern.compile("(.*[/\\\\])?(templates|static)[/\\\\].*");

  static Snapshot of(Project project) {
    Map<Path, String> settings =
        stamps(project.resources(), name -> !LIVE.matcher(name).matches() && !name.endsWith("~"));
    settings.putAll(
        stamps(Files.isRegularFile(Path.of(".env")) ? Path.of(".env") : null, name -> true));
    return new Snapshot(
        stamps(project.sources(), name -> name.isEmpty() || name.endsWith(".java")),
        stamps(project.classes(), name -> name.endsWith(".class")),
        settings);
  }

  private static Map<Path, String> stamps(@Nullable Path root, Predicate<String> wanted) {
    var stamps = new HashMap<Path, String>();
    if (root == null) {
      return stamps;
    }
    try {
      Files.walkFileTree(
          root,
          EnumSet.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes about) {
              // Editors keep their locks and backups in hidden files.
              if ((file.equals(root) || !file.getFileName().toString().startsWith("."))
                  && wanted.test(root.relativize(file).toString())) {
                stamps.put(file, about.lastModifiedTime() + " " + about.size());
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException deletedMeanwhile) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return stamps;
  }
}
