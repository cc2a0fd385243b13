package dev.dewar.internal.debug;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.syntax.Percent;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a class came from, as Maven, Gradle and IDEs lay a project out.
 *
 * @param classes null if the class is in a jar
 * @param sources a folder, or the one file that the java launcher was given; null if none is found
 */
public record Project(@Nullable Path classes, @Nullable Path sources, @Nullable Path resources) {
  private static final int MAX_DEPTH = 5;

  public static Project of(Class<?> type) {
    CodeSource code = type.getProtectionDomain().getCodeSource();
    Path home = code == null ? null : pathOf(code.getLocation());
    if (home != null && home.toString().endsWith(".java")) {
      return new Project(null, home, null);
    }
    if (home == null || !Files.isDirectory(home)) {
      return new Project(null, null, null);
    }
    String file = type.getNestHost().getName().replace('.', '/') + ".java";
    Path sources =
        Stream.concat(
                Stream.iterate(home, Objects::nonNull, Path::getParent).limit(MAX_DEPTH),
                Stream.of(Path.of("").toAbsolutePath()))
            .flatMap(
                folder -> Stream.of(folder.resolve("src/main/java"), folder.resolve("src"), folder))
            .filter(folder -> Files.isRegularFile(folder.resolve(file)))
            .findFirst()
            .orElse(null);
    return new Project(
        home,
        sources,
        sources != null && sources.endsWith("main/java")
            ? sources.resolveSibling("resources")
            : null);
  }

  /**
   * The jars and folders that a loader sees, also under a build tool, whose own are in
   * java.class.path.
   */
  public static String classPath(@Nullable ClassLoader loader) {
    var entries = new ArrayList<String>();
    for (ClassLoader next = loader; next != null; next = next.getParent()) {
      if (next instanceof URLClassLoader urls) {
        Stream.of(urls.getURLs())
            .map(Project::pathOf)
            .filter(Objects::nonNull)
            .forEach(path -> entries.add(path.toString()));
      } else if (next.equals(ClassLoader.getSystemClassLoader())) {
        entries.add(System.getProperty("java.class.path"));
        Stream.ofNullable(System.getProperty("jdk.module.path"))
            .flatMap(Project::modulesOn)
            .forEach(entries::add);
      }
    }
    // JShell refuses a path that has a folder which the build has not made.
    return entries.stream()
        .flatMap(entry -> Stream.of(entry.split(File.pathSeparator, -1)))
        .filter(entry -> new File(entry).exists())
        .collect(joining(File.pathSeparator));
  }

  /** An entry of the module path may be a folder of jars. */
  private static Stream<String> modulesOn(String modulePath) {
    return ModuleFinder.of(
            Stream.of(modulePath.split(File.pathSeparator, -1)).map(Path::of).toArray(Path[]::new))
        .findAll()
        .stream()
        .flatMap(module -> module.location().stream())
        .map(location -> Path.of(location).toString());
  }

  static @Nullable Path pathOf(@Nullable URL url) {
    return url == null || !url.getProtocol().equals("file")
        ? null
        : Path.of(URI.create(Percent.URL.encode(url.toString())));
  }

  /** The source of a stack frame; null if it is not the project's. */
  public @Nullable String source(StackTraceElement frame) {
    if (sources == null || frame.getFileName() == null) {
      return null;
    }
    String folder =
        frame
            .getClassName()
            .substring(0, frame.getClassName().lastIndexOf('.') + 1)
            .replace('.', '/');
    try {
      return new String(
          Files.readAllBytes(
              sources.endsWith(frame.getFileName())
                  ? sources
                  : sources.resolve(folder + frame.getFileName())),
          UTF_8);
    } catch (IOException | InvalidPathException e) {
      return null;
    }
  }
}
