package dev.dewar.containers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The manual's table of what works where. */
final class Manual {
  private static final Map<String, String> COLUMNS =
      Map.of(
          "tomcat", "Tomcat",
          "tomcat11", "Tomcat",
          "jetty-ee10", "Jetty",
          "jetty-ee11", "Jetty",
          "wildfly", "WildFly",
          "liberty", "Liberty",
          "payara", "Payara",
          "glassfish", "GlassFish");

  private Manual() {}

  /** For each row, what it says of a container: Yes, Setting or No. */
  static Map<String, String> claimsFor(String container) {
    List<List<String>> table =
        lines().stream()
            .dropWhile(line -> !line.startsWith("| What works"))
            .takeWhile(line -> line.startsWith("|"))
            .map(line -> Stream.of(line.split("\\|", -1)).skip(1).map(String::strip).toList())
            .toList();
    int column = table.get(0).indexOf(COLUMNS.get(container));
    assertThat(column).isPositive();
    var claims = new LinkedHashMap<String, String>();
    table.stream().skip(2).forEach(row -> claims.put(row.get(0), row.get(column)));
    return claims;
  }

  private static List<String> lines() {
    try {
      return Files.readAllLines(Path.of("../../docs/containers.md"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
