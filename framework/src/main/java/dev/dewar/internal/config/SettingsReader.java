package dev.dewar.internal.config;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.ConfigException;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads settings at start-up. A bad one is noted and treated as absent, so that all can be reported
 * together.
 */
public record SettingsReader(ConfigLayers config, SetupErrors problems) {
  public <T> @Nullable T optional(String key, Function<String, T> getter) {
    try {
      return config.containsKey(key) ? getter.apply(key) : null;
    } catch (ConfigException e) {
      problems.add(e.getMessage());
    } catch (IllegalArgumentException e) {
      problems.add(key + " (from " + config.source(key) + "): " + e.getMessage());
    }
    return null;
  }

  public boolean flag(String key, boolean fallback) {
    return requireNonNullElse(optional(key, config::getBoolean), fallback);
  }

  /** Only code can lift a limit, by putting null. An empty variable must not. */
  long size(String key, long unlimited) {
    if (!config.containsKey(key) && config.get(key) != null) {
      problems.add(config.require(key).bad("a number").getMessage());
    }
    return Math.min(unlimited, requireNonNullElse(optional(key, config::getSize), unlimited));
  }

  public @Nullable String text(String key, String expected, Predicate<String> valid) {
    return optional(
        key,
        name -> {
          String text = config.getString(key).strip();
          if (!valid.test(text)) {
            throw config.require(key).bad(expected);
          }
          return text;
        });
  }
}
