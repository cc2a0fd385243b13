package dev.dewar.internal.debug;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * Reads enough of a Maven project file to find jars that an earlier build has downloaded.
 *
 * @param lineage the file's root element, then those of its parents
 */
record Pom(List<Element> lineage, Path repository) {
  private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]+)}");
  private static final int MAX_PARENTS = 10;

  /** A file that is missing or malformed declares nothing. */
  static Pom read(Path file, Path repository) {
    var pom = new Pom(new ArrayList<>(), repository);
    Path next = file;
    while (next != null && Files.isRegularFile(next) && pom.lineage.size() < MAX_PARENTS) {
      Element project = parse(next);
      if (project == null) {
        break;
      }
      pom.lineage.add(project);
      next = pom.parentOf(project, next);
    }
    return pom;
  }

  private static @Nullable Element parse(Path file) {
    try {
      var parsers = DocumentBuilderFactory.newDefaultInstance();
      parsers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      return parsers.newDocumentBuilder().parse(file.toFile()).getDocumentElement();
    } catch (IOException | SAXException | ParserConfigurationException e) {
      return null;
    }
  }

  private @Nullable Path parentOf(Element project, Path file) {
    Element parent = below(project, "parent").findFirst().orElse(null);
    if (parent == null) {
      return null;
    }
    Path beside =
        file.resolveSibling(
            text(parent, "relativePath").isEmpty() ? ".." : text(parent, "relativePath"));
    Path nearby = Files.isDirectory(beside) ? beside.resolve("pom.xml") : beside;
    Element found = Files.isRegularFile(nearby) ? parse(nearby) : null;
    boolean isIt = found != null && text(found, "artifactId").equals(text(parent, "artifactId"));
    return isIt ? nearby : file(parent, text(parent, "version"), ".pom");
  }

  /** Returns the elements at a path such as {@code dependencies/dependency}, also the parents'. */
  Stream<Element> all(String path) {
    return lineage.stream().flatMap(project -> below(project, path));
  }

  static Stream<Element> below(Element start, String path) {
    Stream<Element> found = Stream.of(start);
    for (String step : path.split("/", -1)) {
      found =
          found
              .flatMap(Pom::children)
              .filter(child -> step.equals("*") || child.getTagName().equals(step));
    }
    return found;
  }

  private static Stream<Element> children(Element parent) {
    NodeList nodes = parent.getChildNodes();
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(Element.class::isInstance)
        .map(Element.class::cast);
  }

  /** Returns the text of a child, with its properties filled in; empty if there is none. */
  String text(Element parent, String child) {
    return below(parent, child).findFirst().map(this::text).orElse("");
  }

  String text(Element element) {
    return PROPERTY
        .matcher(element.getTextContent().strip())
        .replaceAll(use -> Matcher.quoteReplacement(property(use.group(1))));
  }

  private String property(String name) {
    String own = name.replaceFirst("^project\\.", "");
    return Stream.of("properties/" + name, own, "parent/" + own)
        .flatMap(this::all)
        .findFirst()
        .map(element -> element.getTextContent().strip())
        .orElse("");
  }

  /** Returns the jar of a dependency; null if it has not been downloaded. */
  @Nullable Path jar(Element dependency) {
    Stream<String> declared =
        Stream.concat(Stream.of(dependency), all("*/dependencies/dependency"))
            .filter(other -> text(other, "artifactId").equals(text(dependency, "artifactId")))
            .map(other -> text(other, "version"));
    // A BOM may give the version. Then the last one to be downloaded is the best guess.
    return Stream.concat(declared, downloadedVersions(dependency).stream())
        .filter(version -> version.matches("[\\w.+-]+"))
        .map(version -> file(dependency, version, ".jar"))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(null);
  }

  private List<String> downloadedVersions(Element dependency) {
    File[] versions = requireNonNullElse(folder(dependency).toFile().listFiles(), new File[0]);
    return Stream.of(versions)
        .sorted(Comparator.comparing(File::lastModified).reversed())
        .map(File::getName)
        .toList();
  }

  private Path folder(Element artifact) {
    return repository
        .resolve(text(artifact, "groupId").replace('.', '/'))
        .resolve(text(artifact, "artifactId"));
  }

  private Path file(Element artifact, String version, String suffix) {
    return folder(artifact)
        .resolve(version)
        .resolve(text(artifact, "artifactId") + "-" + version + suffix);
  }

  /** Adds a jar, and those that it needs to run. */
  void addWithDependencies(Path jar, Set<Path> jars) {
    if (jars.add(jar)) {
      Pom own = read(Path.of(jar.toString().replaceFirst("jar$", "pom")), repository);
      own.all("dependencies/dependency")
          .filter(
              needed ->
                  own.text(needed, "scope").matches("|compile|runtime")
                      && !own.text(needed, "optional").equals("true"))
          .map(own::jar)
          .filter(Objects::nonNull)
          .forEach(needed -> addWithDependencies(needed, jars));
    }
  }
}
