package dev.dewar.internal.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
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
  private final String classPath;
  private final Set<Path> known = new HashSet<>();

  SourceCompiler(String classPath, Collection<Path> firstSources) {
    known.addAll(firstSources);
    this.classPath = classPath;
  }

  synchronized Result compile(Collection<Path> sources) {
    known.addAll(sources);
    // The build's class folder still has the classes of a source that is deleted.
    List<String> deleted =
        known.stream()
            .filter(file -> !sources.contains(file))
            .map(file -> file.toString().replace(File.separatorChar, '.'))
            .toList();
    var written = new HashMap<String, ByteArrayOutputStream>();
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
            return new SimpleJavaFileObject(URI.create("memory:///class"), kind) {
              @Override
              public OutputStream openOutputStream() {
                return written.computeIfAbsent(name, key -> new ByteArrayOutputStream());
              }
            };
          }
        };
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    List<Path> units = sources.stream().filter(file -> !file.endsWith("module-info.java")).toList();
    if (!units.isEmpty()) {
      javac
          .getTask(
              Writer.nullWriter(),
              inMemory,
              diagnostics,
              List.of("-g", "-parameters", "-proc:none", "-nowarn", "-classpath", classPath),
              null,
              files.getJavaFileObjectsFromPaths(units))
          .call();
    }
    return new Result(
        written.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().toByteArray())),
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
