package dev.dewar;

import dev.dewar.toolkit.internal.MissingModule;
import java.util.List;

/**
 * Adds a feature to an app. One instance may serve several apps, so it keeps its state per app. It
 * is installed on the thread that sets the app up.
 *
 * <pre>{@code
 * Extension version = app -> app.templateGlobal("version", "1.2");
 * new Dewar(Site.class).install(version);
 * }</pre>
 */
@FunctionalInterface
public interface Extension {
  /** Registers hooks and defaults, and hands what must be freed to {@link Dewar#onClose}. */
  void initApp(Dewar app);

  /**
   * Requires an optional library.
   *
   * @param className a class of it
   * @param reason starts the message, such as "CACHE_URL names Redis."
   * @param artifacts each "group:artifact:version", or the name of one of Dewar's modules
   * @throws SetupException with the lines to add to pom.xml, if the class is absent
   */
  static void requireLibrary(String className, String reason, String... artifacts) {
    if (!MissingModule.isPresent(className)) {
      throw new SetupException(MissingModule.explain(reason, List.of(artifacts)));
    }
  }
}
