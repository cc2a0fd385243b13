package dev.dewar.toolkit.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;

/** The error for a module of Dewar that is needed but not on the class path. */
public final class MissingModule {
  private MissingModule() {}

  public static String explain(String problem, String artifact) {
    return explain(problem, List.of(artifact));
  }

  public static String explain(String problem, String group, String artifact, String version) {
    return explain(problem, List.of(String.join(":", group, artifact, version)));
  }

  /** Each artifact is "group:artifact:version", or the name of one of Dewar's modules. */
  public static String explain(String problem, List<String> artifacts) {
    String own =
        requireNonNullElse(
            MissingModule.class.getPackage().getImplementationVersion(), "${dewar.version}");
    var text = new StringBuilder(problem + " Add this to pom.xml:\n\n");
    var forGradle = new StringBuilder("\nOr to build.gradle.kts:\n\n");
    for (String artifact : artifacts) {
      List<String> parts =
          artifact.contains(":") ? Text.split(artifact, ':') : List.of("dev.dewar", artifact, own);
      text.append(
          """
          <dependency>
            <groupId>%s</groupId>
            <artifactId>%s</artifactId>
            <version>%s</version>
          </dependency>
          """
              .formatted(parts.get(0), parts.get(1), parts.get(2)));
      forGradle.append("implementation(\"").append(String.join(":", parts)).append("\")\n");
    }
    return text.append(forGradle).toString();
  }

  /** Whether an optional library has this class on the class path. */
  public static boolean isPresent(String className) {
    return MissingModule.class.getResource("/" + className.replace('.', '/') + ".class") != null;
  }
}
