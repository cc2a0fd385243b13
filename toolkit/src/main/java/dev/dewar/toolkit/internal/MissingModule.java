package dev.dewar.toolkit.internal;

import static java.util.Objects.requireNonNullElse;

/** The error for a module of Dewar that is needed but not on the class path. */
public final class MissingModule {
  private MissingModule() {}

  public static String explain(String problem, String artifact) {
    return explain(
        problem,
        "dev.dewar",
        artifact,
        requireNonNullElse(
            MissingModule.class.getPackage().getImplementationVersion(), "${dewar.version}"));
  }

  public static String explain(String problem, String group, String artifact, String version) {
    return problem
        + " Add this to pom.xml:\n\n"
        + """
        <dependency>
          <groupId>%s</groupId>
          <artifactId>%s</artifactId>
          <version>%s</version>
        </dependency>
        """
            .formatted(group, artifact, version);
  }

  /** Whether an optional library has this class on the class path. */
  public static boolean isPresent(String className) {
    return MissingModule.class.getResource("/" + className.replace('.', '/') + ".class") != null;
  }
}
