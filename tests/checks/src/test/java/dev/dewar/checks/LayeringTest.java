package dev.dewar.checks;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.RouteOptions;
import dev.dewar.Scaffold;
import dev.dewar.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayeringTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.dewar");

  @Test
  void everyModuleIsLookedAt() {
    assertThat(
            List.of(
                "dev.dewar.Dewar",
                "dev.dewar.toolkit.servlet.DewarServlet",
                "dev.dewar.jetty.JettyServer",
                "dev.dewar.pebble.PebbleTemplates",
                "dev.dewar.testing.TestClient"))
        .allMatch(PRODUCT::contain);
  }

  @ParameterizedTest
  @CsvSource({
    "jakarta.servlet.., dev.dewar..servlet",
    "jakarta.websocket.., dev.dewar.toolkit.websocket",
    "org.eclipse.jetty.., dev.dewar.jetty",
    "com.unboundid.., dev.dewar.sso.internal.ldap",
    "de.siegmar.., dev.dewar.admin.internal.csv",
    "io.pebbletemplates.., dev.dewar.pebble.."
  })
  void aLibraryIsNamedOnlyWhereItIsAdapted(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  /** The API and its engine name each other, which is the price of one small public package. */
  @Test
  void packagesHaveNoOtherCycle() {
    slices()
        .matching("dev.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(resideInAPackage("dev.dewar.internal.."), resideInAPackage("dev.dewar"))
        .check(PRODUCT);
  }

  /** The order is that of the table in the architecture, so the page cannot go stale. */
  @ParameterizedTest
  @CsvSource({
    "The framework's packages, dev.dewar., dev.dewar.internal..",
    "Templates, dev.dewar.pebble.internal., dev.dewar.pebble.internal..",
    "The database, dev.dewar.database.internal., dev.dewar.database.internal.."
  })
  void eachInternalPackageUsesOnlyThoseBelowIt(String heading, String prefix, String all)
      throws IOException {
    String section =
        Files.readString(Path.of("../../docs/architecture.md"))
            .split("\n## " + heading + "\n", -1)[1]
            .split("\n## ", -1)[0];
    List<String> order =
        Pattern.compile("(?m)^\\| `([\\w.]+)` \\|")
            .matcher(section)
            .results()
            .map(row -> prefix + row.group(1))
            .toList();
    assertThat(
            PRODUCT.that(resideInAPackage(all)).stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(order);
    for (int i = 1; i < order.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(order.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(order.subList(0, i).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void pebbleIsUsedThroughItsPublicApi() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io\\.pebbletemplates\\..*(Impl|\\.node\\..*|\\.ScopeChain)")
        .check(PRODUCT);
  }

  @Test
  void theEngineNeverCallsTheClassesThatSetAnAppUp() {
    noClasses()
        .that()
        .resideInAPackage("dev.dewar.internal..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Dewar.class, Scaffold.class, Blueprint.class, RouteOptions.class, Web.class)
        .check(PRODUCT);
  }

  @Test
  void anInternalPackageHasAtMost25Files() {
    assertThat(
            PRODUCT.that(resideInAPackage("..internal..")).stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(groupingBy(JavaClass::getPackageName, counting())))
        .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(25));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "database",
        "forms",
        "auth",
        "jobs",
        "mail",
        "redis",
        "openapi",
        "bootstrap",
        "look",
        "accounts",
        "assets",
        "pages",
        "sso",
        "admin",
        "rest",
        "i18n"
      })
  void anExtensionUsesOnlyThePublicApiOfTheRest(String name) {
    noClasses()
        .that()
        .resideInAPackage("dev.dewar." + name + "..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.dewar..internal..")
                .and(resideOutsideOfPackage("dev.dewar." + name + "..")))
        .check(PRODUCT);
  }
}
