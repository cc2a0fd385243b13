package dev.dewar;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.toolkit.internal.bridge.DeploymentSettings;
import dev.dewar.toolkit.internal.bridge.DeploymentSettings.Entry;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A container and the reloader both hand an app settings, but only one has parameters. */
class WarSettingsTest {
  private static Config madeWith(Entry setting) {
    return DeploymentSettings.during(List.of(setting), () -> new Dewar(WarSettingsTest.class))
        .config();
  }

  @Test
  void inAWarAMissingSettingNamesItsParameter() {
    Config config = madeWith(Entry.fallback("INSTANCE_PATH", "instance/shop", "the WAR"));

    assertThatThrownBy(() -> config.getString("SECRET_KEY"))
        .hasMessageContaining("the context parameter dewar.secret.key");
  }

  @Test
  void theReloaderIsNotTakenForAContainer() {
    Config config = madeWith(Entry.given("DEBUG", "true", "--debug"));

    assertThatThrownBy(() -> config.getString("BASE_URL"))
        .hasMessageContaining("DEWAR_BASE_URL")
        .hasMessageNotContaining("parameter");
  }
}
