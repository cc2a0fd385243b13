package dev.dewar.toolkit.servlet;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Knows where each container keeps what must outlive a restart and a redeployment. */
final class DataFolders {
  /** The first that is set counts. Payara and GlassFish also set Tomcat's, to the same folder. */
  private static final List<String> PROPERTIES =
      List.of(
          "jboss.server.data.dir",
          "server.output.dir",
          "com.sun.aas.instanceRoot",
          "catalina.base",
          "jetty.base");

  /** What Payara Micro and embedded GlassFish make at each start, and delete at the stop. */
  private static final String THROWAWAY = "(payaramicro|gfembed).*tmp";

  private DataFolders() {}

  /** A folder for each WAR, whichever folder the container was started from. */
  static Path instancePath(String contextPath, UnaryOperator<@Nullable String> properties) {
    Path working = Path.of(Objects.requireNonNullElse(properties.apply("user.dir"), ""));
    Path own =
        Path.of(
            "instance",
            contextPath.isEmpty() ? "ROOT" : contextPath.substring(1).replace('/', '#'));
    Path base = baseOf(properties);
    if (base == null || String.valueOf(base.getFileName()).matches(THROWAWAY)) {
      return working.resolve(own);
    }
    // Version 0.1.0 knew only these two, and else used the working folder.
    boolean wasKnown =
        properties.apply("catalina.base") != null || properties.apply("jetty.base") != null;
    if (!wasKnown && !Files.exists(base.resolve(own)) && Files.isDirectory(working.resolve(own))) {
      return working.resolve(own);
    }
    return base.resolve(own);
  }

  private static @Nullable Path baseOf(UnaryOperator<@Nullable String> properties) {
    for (String name : PROPERTIES) {
      String folder = properties.apply(name);
      if (folder != null && !folder.isBlank()) {
        return Path.of(folder);
      }
    }
    return null;
  }
}
