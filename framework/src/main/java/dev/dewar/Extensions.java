package dev.dewar;

import dev.dewar.toolkit.internal.resources.Closing;
import java.util.List;

/** The extensions that one app has installed. */
final class Extensions {
  private final List<Extension> installed;

  Extensions(List<Extension> installed) {
    this.installed = installed;
  }

  void install(Extension extension, Dewar app) {
    if (installed.contains(extension)) {
      throw new SetupException(
          extension.getClass().getName() + " is already installed in this app.");
    }
    app.change("install", installed, extension);
    app.onClose(() -> Closing.closeIfCloseable(extension));
    app.config().layers.whileInstalling(() -> extension.initApp(app));
  }

  <E extends Extension> E require(Class<E> type) {
    for (Extension extension : installed) {
      if (type.isInstance(extension)) {
        return type.cast(extension);
      }
    }
    throw new SetupException(
        type.getSimpleName()
            + " is not installed in this app. Call app.install(new "
            + type.getSimpleName()
            + "(...)) during set-up, before whatever needs it.");
  }
}
