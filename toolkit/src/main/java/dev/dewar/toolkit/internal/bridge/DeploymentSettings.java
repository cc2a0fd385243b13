package dev.dewar.toolkit.internal.bridge;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands the settings of one deployment, such as a WAR's parameters, to an app while its factory
 * makes it.
 */
public final class DeploymentSettings {
  /** A value, and where it came from. */
  public record Entry(String key, String value, String source, boolean isFallback) {
    /** Ranks as a flag. */
    public static Entry given(String key, String value, String source) {
      return new Entry(key, value, source, false);
    }

    /** Ranks as a built-in default. */
    public static Entry fallback(String key, String value, String source) {
      return new Entry(key, value, source, true);
    }
  }

  private static final ThreadLocal<@Nullable List<Entry>> CURRENT = new ThreadLocal<>();

  private DeploymentSettings() {}

  public static <T> T during(List<Entry> settings, Supplier<T> factory) {
    CURRENT.set(settings);
    try {
      return factory.get();
    } finally {
      CURRENT.remove();
    }
  }

  /**
   * Says whether a container is making the app. Only it gives a fallback; the reloader does not.
   */
  public static boolean isInWar() {
    return current().stream().anyMatch(Entry::isFallback);
  }

  /** A later entry beats an earlier one. */
  public static List<Entry> current() {
    return Objects.requireNonNullElse(CURRENT.get(), List.of());
  }
}
