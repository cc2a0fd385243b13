package dev.dewar.internal.debug;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.StreamSupport;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Compiles all of a project's sources in memory, so that nothing is written where a build tool or
 * an IDE writes.
 */
final class SourceCompiler {
  /** An error of the compiler. */
  record Mistake(String file, int line, String message, String source) {}

  /** If there are mistakes, the classes are of no use. */
  record Result(Map<String, byte[]> classes, List<Mistake> mistakes) {}

  private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
  // Kept, since opening the libraries' jars is much of the work.
  private final StandardJavaFileManager files =
      javac.getStandardFileManager(null, Locale.ROOT, UTF_8);
  private final List<String> options = new ArrayList<>(List.of("-g", "-parameters", "-nowarn"));

  // Kept too, so that the processors stay warm. The compiler would close a URLClassLoader.
  private final ClassLoader processors;
  private final Set<Path> known = new HashSet<>();

  SourceCompiler(BuildPath build, Collection<Path> firstSources) {
    known.addAll(firstSources);
    options.addAll(List.of("-classpath", joined(build.classPath())));
    if (build.processorPath().isEmpty()) {
      options.add("-proc:none");
    } else {
      options.addAll(List.of("-processorpath", joined(build.processorPath())));
      options.addAll(build.options());
    }
    URL[] jars = build.processorPath().stream().map(SourceCompiler::url).toArray(URL[]::new);
    processors = new ClassLoader(new URLClassLoader(jars, javac.getClass().getClassLoader())) {};
  }

  private static String joined(List<Path> path) {
    return path.stream().map(Path::toString).collect(joining(File.pathSeparator));
  }

  private static URL url(Path entry) {
    try {
      return entry.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  synchronized Result compile(Collection<Path> sources) {
    known.addAll(sources);
    // The build's class folder still has the classes of a source that is deleted.
    List<String> deleted =
        known.stream()
            .filter(file -> !sources.contains(file))
            .map(file -> file.toString().replace(File.separatorChar, '.'))
            .toList();
    var written = new HashMap<String, MemoryFile>();
    var inMemory =
        new ForwardingJavaFileManager<>(files) {
          @Override
          public Iterable<JavaFileObject> list(
              Location location, String name, Set<JavaFileObject.Kind> kinds, boolean deep)
              throws IOException {
            return StreamSupport.stream(
                    super.list(location, name, kinds, deep).spliterator(), false)
                .filter(
                    file ->
                        location != StandardLocation.CLASS_PATH
                            || deleted.stream()
                                .noneMatch(
                                    source ->
                                        source.endsWith(
                                            "." + inferBinaryName(location, file) + ".java")))
                .toList();
          }

          @Override
          public JavaFileObject getJavaFileForOutput(
              Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
            var file = new MemoryFile(name.replace('.', '/') + kind.extension, kind);
            if (kind == JavaFileObject.Kind.CLASS) {
              written.put(name, file);
            }
            return file;
          }

          @Override
          public FileObject getFileForOutput(
              Location location, String folder, String name, FileObject sibling) {
            return new MemoryFile(folder.replace('.', '/') + "/" + name, JavaFileObject.Kind.OTHER);
          }

          @Override
          public ClassLoader getClassLoader(Location location) {
            return location == StandardLocation.ANNOTATION_PROCESSOR_PATH
                ? processors
                : super.getClassLoader(location);
          }
        };
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    List<Path> units = sources.stream().filter(file -> !file.endsWith("module-info.java")).toList();
    try {
      if (!units.isEmpty()) {
        javac
            .getTask(
                Writer.nullWriter(),
                inMemory,
                diagnostics,
                options,
                null,
                files.getJavaFileObjectsFromPaths(units))
            .call();
      }
    } catch (RuntimeException processorFailed) {
      return new Result(Map.of(), List.of(new Mistake("javac", 0, processorFailed.toString(), "")));
    }
    var classes = new HashMap<String, byte[]>();
    written.forEach((name, file) -> classes.compute(name, (same, none) -> file.bytes()));
    return new Result(
        classes,
        diagnostics.getDiagnostics().stream()
            .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
            .map(SourceCompiler::mistake)
            .toList());
  }

  private static Mistake mistake(Diagnostic<? extends JavaFileObject> error) {
    JavaFileObject file = error.getSource();
    String source;
    try {
      source = file == null ? "" : file.getCharContent(true).toString();
    } catch (IOException deleted) {
      source = "";
    }
    return new Mistake(
        file == null ? "javac" : file.getName(),
        (int) error.getLineNumber(),
        error.getMessage(Locale.ROOT),
        source);
  }
}
