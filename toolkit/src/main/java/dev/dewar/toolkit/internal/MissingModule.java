package dev.dewar.toolkit.internal;

import static java.util.Objects.requireNonNullElse;

/** The error for a module of Dewar that is needed but not on the class path. */
public final class MissingModule {
  private MissingModule() {}

  public static String explain(String problem, String artifact) {
    String version =
        requireNonNullElse(
            MissingModule.class.getPackage().getImplementationVersion(), "${dewar.version}");
    return problem
        + " Add this to pom.xml:\n\n"
        + """
        <dependency>
          <groupId>dev.dewar</groupId>
          <artifactId>%s</artifactId>
          <version>%s</version>
        </dependency>
        """
            .formatted(artifact, version);
  }
}
