package dev.dewar.internal.setup;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a blueprint is mounted, by its own word or by that of one registration. Null is unsaid. */
public final class MountOptions {
  public @Nullable String name;
  public @Nullable String urlPrefix;
  public @Nullable String subdomain;
  public final Map<String, Object> urlDefaults = new HashMap<>();
}
