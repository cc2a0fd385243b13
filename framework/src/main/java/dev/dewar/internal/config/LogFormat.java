package dev.dewar.internal.config;

import dev.dewar.toolkit.internal.logging.Logs;

/** Applies the setting LOG_FORMAT, which holds for the whole process. */
public final class LogFormat {
  private static final String KEY = "LOG_FORMAT";

  private LogFormat() {}

  /** For the lines of the set-up. A wrong value is reported later, with the other mistakes. */
  public static void applyEarly(ConfigLayers config) {
    if (config.containsKey(KEY)) {
      Logs.printJson(String.valueOf(config.get(KEY)).strip().equalsIgnoreCase("json"));
    }
  }

  static void apply(SettingsReader read) {
    String format = read.text(KEY, "text or json", name -> name.matches("(?i)text|json"));
    if (format == null) {
      return;
    }
    applyEarly(read.config());
    if (!Logs.isOwn() && format.equalsIgnoreCase("json")) {
      read.problems()
          .add(
              "LOG_FORMAT is for Dewar's own log, but the app has an SLF4J backend. Remove the"
                  + " setting, and choose the format there.");
    }
  }
}
