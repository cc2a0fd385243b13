package dev.dewar.database.internal.migration;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.SetupException;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlywayPluginsTest {
  @Test
  void separateJarsPass() {
    assertThatCode(FlywayPlugins::requireListed).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(strings = {"flyway-core", "flyway-database-postgresql", "flyway-mysql"})
  void aJarThatLostOneListIsToldHowToJoinThem(String lost) {
    var packed =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          public Enumeration<URL> getResources(String name) throws IOException {
            return Collections.enumeration(
                Collections.list(super.getResources(name)).stream()
                    .filter(url -> !url.toString().contains(lost))
                    .toList());
          }
        };

    assertThatThrownBy(() -> FlywayPlugins.requireListed(packed))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining("join their files in META-INF/services");
  }
}
