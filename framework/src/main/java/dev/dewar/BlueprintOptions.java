package dev.dewar;

import dev.dewar.internal.setup.MountOptions;
import dev.dewar.internal.setup.Names;
import java.util.Map;
import java.util.function.Consumer;

/** What one registration of a blueprint overrides. For the thread that sets the app up. */
public final class BlueprintOptions {
  private final MountOptions options;

  BlueprintOptions(MountOptions options) {
    this.options = options;
  }

  static MountOptions collect(Consumer<BlueprintOptions> overrides) {
    var options = new MountOptions();
    overrides.accept(new BlueprintOptions(options));
    return options;
  }

  /** Sets the name in endpoints. A blueprint needs a new one to be registered a second time. */
  public BlueprintOptions name(String name) {
    options.name = Names.check("A blueprint's name", name);
    return this;
  }

  /** Sets the prefix, in place of the blueprint's own. */
  public BlueprintOptions urlPrefix(String prefix) {
    options.urlPrefix = prefix;
    return this;
  }

  /** Sets the subdomain, in place of the blueprint's own. */
  public BlueprintOptions subdomain(String subdomain) {
    options.subdomain = subdomain;
    return this;
  }

  /** Adds to the blueprint's own. */
  public BlueprintOptions urlDefaults(Map<String, ?> defaults) {
    options.urlDefaults.putAll(defaults);
    return this;
  }
}
