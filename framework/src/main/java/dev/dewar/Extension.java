package dev.dewar;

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
}
