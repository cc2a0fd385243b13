package dev.dewar.checks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    "io.pebbletemplates.., dev.dewar.pebble"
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

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void extensionsUseOnlyThePublicApi() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.dewar.database..",
            "dev.dewar.forms..",
            "dev.dewar.auth..",
            "dev.dewar.jobs..",
            "dev.dewar.mail..",
            "dev.dewar.redis..",
            "dev.dewar.openapi..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.dewar..internal..")
        .check(PRODUCT);
  }
}
