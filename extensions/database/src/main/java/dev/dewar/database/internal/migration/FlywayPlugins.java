package dev.dewar.database.internal.migration;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.SetupException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLConnection;
import java.util.Collections;
import java.util.List;
import org.flywaydb.core.Flyway;

/**
 * Notices a jar that was packed from several, and kept only one of Flyway's lists of plugins.
 * Flyway itself then fails with a NullPointerException, or calls the database unsupported.
 */
public final class FlywayPlugins {
  private static final String LIST = "META-INF/services/org.flywaydb.core.extensibility.Plugin";
  private static final List<String> ONE_OF_EACH_JAR =
      List.of(
          "org.flywaydb.core.internal.database.h2.H2DatabaseType",
          "org.flywaydb.database.postgresql.PostgreSQLDatabaseType",
          "org.flywaydb.database.mysql.MySQLDatabaseType");

  private FlywayPlugins() {}

  /** Throws a {@link SetupException} if a plugin is on the class path, and no list names it. */
  public static void requireListed() {
    requireListed(Flyway.class.getClassLoader());
  }

  static void requireListed(ClassLoader loader) {
    String listed = listsIn(loader);
    for (String plugin : ONE_OF_EACH_JAR) {
      if (!listed.contains(plugin)
          && loader.getResource(plugin.replace('.', '/') + ".class") != null) {
        throw new SetupException(
            "Migrations cannot run: "
                + LIST
                + " does not name "
                + plugin
                + ". When you pack several jars into one, join their files in META-INF/services, as"
                + " the shade plugin's ServicesResourceTransformer and Shadow's mergeServiceFiles"
                + " do.");
      }
    }
  }

  private static String listsIn(ClassLoader loader) {
    var text = new StringBuilder();
    try {
      for (URL list : Collections.list(loader.getResources(LIST))) {
        URLConnection connection = list.openConnection();
        // A cached jar would stay open after its WAR is undeployed.
        connection.setUseCaches(false);
        try (InputStream content = connection.getInputStream()) {
          text.append(new String(content.readAllBytes(), UTF_8));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
