package dev.dewar.internal.lifecycle;

import dev.dewar.internal.setup.AppSetup;
import dev.dewar.toolkit.internal.bridge.DeploymentSettings;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The folder that INSTANCE_PATH names. In a WAR nobody may have chosen it, so there the log says
 * where it is, when the app first uses it.
 */
public final class InstanceFolder {
  private final boolean inWar = DeploymentSettings.isInWar();
  private final AtomicReference<@Nullable Path> announced = new AtomicReference<>();

  public Path of(AppSetup app) {
    Path folder = app.config.get("INSTANCE_PATH", Path.class).toAbsolutePath();
    if (inWar && !folder.equals(announced.getAndSet(folder))) {
      if (folder.startsWith(Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath())) {
        app.logger()
            .warn(
                "The instance folder {} is among the temporary files, where its data may be"
                    + " deleted. Set dewar.instance.path.",
                folder);
      } else {
        app.logger().info("The instance folder is {}", folder);
      }
    }
    return folder;
  }
}
