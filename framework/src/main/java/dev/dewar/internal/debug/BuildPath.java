package dev.dewar.internal.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * What a project's build compiles with. That is more than the app runs with: Lombok, for one, is
 * not on its class path.
 *
 * @param processorPath empty if no annotation processor runs
 * @param options those for the processors
 * @param lack what could not be found, without which a compilation could be wrong in silence
 */
record BuildPath(
    List<Path> classPath, List<Path> processorPath, List<String> options, @Nullable String lack) {
  static BuildPath of(Path sources, String runsWith) {
    var classPath = new LinkedHashSet<Path>();
    Stream.of(runsWith.split(File.pathSeparator, -1))
        .filter(entry -> !entry.isEmpty())
        .map(Path::of)
        .forEach(classPath::add);
    Path root =
        sources.endsWith("src/main/java") ? sources.resolve("../../..").normalize() : sources;
    Pom pom = Pom.read(root.resolve("pom.xml"), repository(classPath));
    pom.all("dependencies/dependency")
        .filter(dependency -> pom.text(dependency, "scope").equals("provided"))
        .map(pom::jar)
        .filter(Objects::nonNull)
        .forEach(jar -> pom.addWithDependencies(jar, classPath));
    List<Element> settings =
        Stream.concat(
                pom.all("build/plugins/plugin"), pom.all("build/pluginManagement/plugins/plugin"))
            .filter(plugin -> pom.text(plugin, "artifactId").equals("maven-compiler-plugin"))
            .flatMap(plugin -> Pom.below(plugin, "configuration"))
            .toList();
    List<Element> listed = below(settings, "annotationProcessorPaths/*").toList();
    String lack = lack(root, pom, listed, classPath);
    boolean off = below(settings, "proc").limit(1).map(pom::text).anyMatch("none"::equals);
    List<Path> processors = listed.isEmpty() ? List.copyOf(classPath) : jars(pom, listed);
    return new BuildPath(
        List.copyOf(classPath),
        !off && processors.stream().anyMatch(BuildPath::hasProcessor) ? processors : List.of(),
        below(settings, "compilerArgs/*")
            .map(pom::text)
            .filter(option -> option.startsWith("-A"))
            .toList(),
        lack);
  }

  private static Stream<Element> below(List<Element> settings, String path) {
    return settings.stream().flatMap(setting -> Pom.below(setting, path));
  }

  private static List<Path> jars(Pom pom, List<Element> listed) {
    List<Path> direct = listed.stream().map(pom::jar).filter(Objects::nonNull).toList();
    var jars = new LinkedHashSet<Path>();
    // A plug-in of the compiler, such as Error Prone, is listed there too.
    if (direct.stream().anyMatch(BuildPath::hasProcessor)) {
      direct.forEach(jar -> pom.addWithDependencies(jar, jars));
    }
    return List.copyOf(jars);
  }

  private static @Nullable String lack(
      Path root, Pom pom, List<Element> listed, Set<Path> classPath) {
    for (Element processor : listed) {
      if (pom.jar(processor) == null) {
        return "The annotation processor " + pom.text(processor, "artifactId") + " was not found";
      }
    }
    boolean gradleHasSome =
        Stream.of("build.gradle", "build.gradle.kts")
            .map(root::resolve)
            .anyMatch(BuildPath::namesProcessor);
    return gradleHasSome && classPath.stream().noneMatch(BuildPath::hasProcessor)
        ? "Gradle's annotation processors are not on the class path"
        : null;
  }

  private static boolean namesProcessor(Path script) {
    try {
      String text = new String(Files.readAllBytes(script), UTF_8);
      return text.contains("annotationProcessor") || text.contains("lombok");
    } catch (IOException missing) {
      return false;
    }
  }

  private static boolean hasProcessor(Path entry) {
    String service = "META-INF/services/javax.annotation.processing.Processor";
    if (Files.isDirectory(entry)) {
      return Files.exists(entry.resolve(service));
    }
    try (var jar = new ZipFile(entry.toFile())) {
      return jar.getEntry(service) != null;
    } catch (IOException noJar) {
      return false;
    }
  }

  /** Maven's local repository is wherever the app's libraries are. */
  private static Path repository(Set<Path> classPath) {
    String library = File.separator + Path.of("org", "slf4j", "slf4j-api");
    return classPath.stream()
        .map(Path::toString)
        .filter(jar -> jar.contains(library))
        .findFirst()
        .map(jar -> Path.of(jar.substring(0, jar.indexOf(library))))
        .orElseGet(() -> Path.of(System.getProperty("user.home"), ".m2", "repository"));
  }
}
