package dev.dewar.pebble;

import dev.dewar.Dewar;
import io.pebbletemplates.pebble.extension.Extension;
import java.util.List;

/**
 * Adds Pebble's extensions to an app. Their filters, functions, tests and global variables work in
 * both dialects; their tags and operators only in Pebble's own. Immutable.
 *
 * <pre>{@code
 * app.install(new PebbleExtensions(new MoneyExtension()));
 * }</pre>
 */
public final class PebbleExtensions implements dev.dewar.Extension {
  final List<Extension> all;

  /** Takes the extensions. Of two that have one name, the later counts. */
  public PebbleExtensions(Extension... extensions) {
    all = List.of(extensions);
  }

  /** Does nothing: the engine looks for this when it starts. */
  @Override
  public void initApp(Dewar app) {}
}
