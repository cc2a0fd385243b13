package dev.dewar.internal.check;

import dev.dewar.Finding;
import dev.dewar.internal.config.ConfigLayers;
import dev.dewar.internal.config.ConfigValue;
import dev.dewar.internal.config.FrameworkSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds settings that were brought from a Flask app, and that Dewar has under another key. */
final class FlaskKeys {
  private static final Map<String, String> COUNTERPARTS =
      Map.ofEntries(
          Map.entry("SQLALCHEMY_DATABASE_URI", "DATABASE_URL"),
          Map.entry("SQLALCHEMY_DATABASE_URL", "DATABASE_URL"),
          Map.entry("DATABASE_URI", "DATABASE_URL"),
          Map.entry("SQLALCHEMY_POOL_SIZE", "DATABASE_POOL_SIZE"),
          Map.entry("SQLALCHEMY_POOL_TIMEOUT", "DATABASE_TIMEOUT"),
          Map.entry("WTF_CSRF_ENABLED", "CSRF_ENABLED"),
          Map.entry("MAIL_USE_TLS", "MAIL_TLS"),
          Map.entry("MAIL_USE_SSL", "MAIL_TLS"),
          Map.entry("SESSION_REDIS", "REDIS_URL"),
          Map.entry("SESSION_KEY_PREFIX", "REDIS_SESSION_PREFIX"),
          Map.entry("JWT_ACCESS_TOKEN_EXPIRES", "JWT_LIFETIME"),
          Map.entry("PREFERRED_URL_SCHEME", "BASE_URL"),
          Map.entry("RATELIMIT_STORAGE_URI", "LIMITS_URL"),
          Map.entry("RATELIMIT_ENABLED", "LIMITS_ENABLED"),
          Map.entry("RATELIMIT_HEADERS_ENABLED", "LIMITS_HEADERS"),
          Map.entry("RATELIMIT_KEY_PREFIX", "LIMITS_KEY_PREFIX"),
          Map.entry("CACHE_REDIS_URL", "CACHE_URL"),
          Map.entry("UPLOADS_DEFAULT_DEST", "STORAGE_URL"),
          Map.entry("DEBUG_TB_ENABLED", "TOOLBAR_ENABLED"),
          Map.entry("RUN_HOST", "HOST"),
          Map.entry("RUN_PORT", "PORT"));

  private FlaskKeys() {}

  static List<Finding> in(ConfigLayers config) {
    var findings = new ArrayList<Finding>();
    for (String key : config.keys()) {
      String ours = counterpart(key);
      // An app may read Flask's key itself, and set Dewar's from it.
      if (ours != null && config.containsKey(key) && !isChosen(config.find(ours))) {
        findings.add(
            Findings.at(
                config.require(key).source(),
                key + " is Flask's key, which Dewar does not read. Set " + ours + " instead."));
      }
    }
    return findings;
  }

  private static @Nullable String counterpart(String key) {
    String bare = key.replaceFirst("^FLASK_", "");
    if (COUNTERPARTS.containsKey(bare)) {
      return COUNTERPARTS.get(bare);
    }
    boolean known =
        FrameworkSettings.BUILT_IN.containsKey(bare) || COUNTERPARTS.containsValue(bare);
    return known && !bare.equals(key) ? bare : null;
  }

  private static boolean isChosen(@Nullable ConfigValue setting) {
    return setting != null && setting.layer().compareTo(ConfigValue.Layer.DEFAULT) > 0;
  }
}
