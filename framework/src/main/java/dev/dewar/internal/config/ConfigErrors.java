package dev.dewar.internal.config;

import dev.dewar.Config;
import dev.dewar.ConfigException;
import java.util.function.Function;

/** Makes a {@link ConfigException}, whose constructor only the API's package can call. */
public final class ConfigErrors {
  private static volatile Function<String, ConfigException> constructor =
      message -> {
        throw new IllegalStateException(message);
      };

  private ConfigErrors() {}

  /** {@link Config} calls this as it is loaded, which is before any setting is read. */
  public static void makeWith(Function<String, ConfigException> hiddenConstructor) {
    constructor = hiddenConstructor;
  }

  public static ConfigException of(String message) {
    return constructor.apply(message);
  }
}
