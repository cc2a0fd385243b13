package dev.dewar;

/**
 * A setting is missing or bad, or a settings file cannot be read. The message names the key and its
 * source.
 */
public final class ConfigException extends RuntimeException {
  private static final long serialVersionUID = 1;

  ConfigException(String message) {
    super(message);
  }
}
