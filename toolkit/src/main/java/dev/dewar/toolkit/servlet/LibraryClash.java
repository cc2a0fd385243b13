package dev.dewar.toolkit.servlet;

import dev.dewar.toolkit.internal.logging.Logs;
import jakarta.servlet.ServletContext;
import java.util.Objects;
import java.util.Set;

/** Notices a container that gives the WAR its own copy of a library, in place of the WAR's. */
final class LibraryClash {
  private static final String ANNOTATION = "com.fasterxml.jackson.annotation.JsonFormat";

  private LibraryClash() {}

  /** Jackson 3 needs newer annotations than containers have, and fails only at the first JSON. */
  static void report(ServletContext context, ClassLoader war) {
    Set<String> jars =
        Objects.requireNonNullElse(context.getResourcePaths("/WEB-INF/lib/"), Set.of());
    if (jars.stream().anyMatch(jar -> jar.contains("/jackson-annotations-"))
        && comesFromOutside(war)) {
      Logs.of(DewarServlet.class)
          .error(
              "The container loads its own jackson-annotations in place of this WAR's, so JSON may"
                  + " fail with a NoSuchFieldError. On GlassFish and Payara, add"
                  + " WEB-INF/glassfish-web.xml with <glassfish-web-app><class-loader"
                  + " delegate=\"false\"/></glassfish-web-app>. On WildFly, exclude the subsystem"
                  + " jaxrs in WEB-INF/jboss-deployment-structure.xml. Elsewhere, have the WAR's"
                  + " classes loaded first.");
    }
  }

  private static boolean comesFromOutside(ClassLoader war) {
    try {
      return !war.equals(Class.forName(ANNOTATION, false, war).getClassLoader());
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
