package dev.dewar.database.internal.connection;

import static java.util.Objects.requireNonNull;

import dev.dewar.SetupException;
import java.sql.Driver;
import java.util.List;
import java.util.Map;

/** Finds a driver by its name, since in a WAR the JVM does not find one by itself. */
final class Drivers {
  private record Library(String driver, String group, String artifact, String version) {}

  private static final Library MYSQL =
      new Library("com.mysql.cj.jdbc.Driver", "com.mysql", "mysql-connector-j", "26.10.0");
  private static final Library MARIADB =
      new Library("org.mariadb.jdbc.Driver", "org.mariadb.jdbc", "mariadb-java-client", "4.0.0");

  /** The first of each is the one to advise. */
  private static final Map<Vendor, List<Library>> LIBRARIES =
      Map.of(
          Vendor.H2, List.of(new Library("org.h2.Driver", "com.h2database", "h2", "2.5.252")),
          Vendor.SQLITE,
              List.of(new Library("org.sqlite.JDBC", "org.xerial", "sqlite-jdbc", "3.54.1.0")),
          Vendor.MYSQL, List.of(MYSQL, MARIADB),
          Vendor.MARIADB, List.of(MARIADB, MYSQL));

  private Drivers() {}

  static Driver require(Vendor vendor) {
    List<Library> known = requireNonNull(LIBRARIES.get(vendor));
    for (Library library : known) {
      try {
        return Class.forName(library.driver)
            .asSubclass(Driver.class)
            .getConstructor()
            .newInstance();
      } catch (ClassNotFoundException absent) {
        // Another may do.
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot start the driver " + library.driver + ".", e);
      }
    }
    Library advised = known.get(0);
    throw new SetupException(
        """
        DATABASE_URL names %s, whose driver is not on the class path. Add it to pom.xml:

        <dependency>
          <groupId>%s</groupId>
          <artifactId>%s</artifactId>
          <version>%s</version>
        </dependency>

        Or to build.gradle.kts: runtimeOnly("%2$s:%3$s:%4$s")\
        """
            .formatted(vendor, advised.group, advised.artifact, advised.version));
  }
}
