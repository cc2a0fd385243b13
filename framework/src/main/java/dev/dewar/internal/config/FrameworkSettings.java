package dev.dewar.internal.config;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.http.Limits;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import dev.dewar.toolkit.security.TrustedHosts;
import dev.dewar.toolkit.server.ServerOptions;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The config keys that the framework reads itself, checked and typed. They are fixed once set-up
 * ends.
 */
public final class FrameworkSettings {
  public static final Map<String, @Nullable Object> BUILT_IN = builtIn();

  public final boolean debug;
  public final boolean propagatesExceptions;
  public final Limits limits;
  public final String applicationRoot;
  public final @Nullable String serverName;
  public final @Nullable String baseUrl;
  public final @Nullable TrustedHosts trustedHosts;
  final @Nullable Duration fileMaxAge;
  public final boolean reloadsTemplates;
  public final boolean explainsTemplates;
  public final boolean jinja;
  public final boolean strictTemplates;
  public final boolean trimsBlocks;
  public final boolean stripsBeforeBlocks;
  public final boolean keepsTrailingNewline;
  public final ApplicationRoot root;
  public final @Nullable String healthPath;
  public final boolean gzip;
  public final boolean accessLog;
  public final boolean requestIds;

  private static Map<String, @Nullable Object> builtIn() {
    var keys = new HashMap<String, @Nullable Object>();
    putAll(keys, null, ServerSettings.KEYS);
    putAll(
        keys,
        null,
        List.of(
            "SECRET_KEY",
            "SECRET_KEY_FALLBACKS",
            "SERVER_NAME",
            "BASE_URL",
            "TRUSTED_HOSTS",
            "TRUSTED_PROXY_HEADERS",
            "LOG_FORMAT",
            "HEALTH_PATH",
            "PROPAGATE_EXCEPTIONS",
            "SEND_FILE_MAX_AGE_DEFAULT",
            "TEMPLATES_AUTO_RELOAD",
            "SESSION_COOKIE_DOMAIN",
            "SESSION_COOKIE_PATH",
            "SESSION_COOKIE_SECURE"));
    putAll(
        keys,
        false,
        List.of(
            "DEBUG",
            "TESTING",
            "GZIP",
            "ACCESS_LOG",
            "BESIDE_FLASK",
            "EXPLAIN_TEMPLATE_LOADING",
            "TEMPLATES_STRICT",
            "TEMPLATES_TRIM_BLOCKS",
            "TEMPLATES_LSTRIP_BLOCKS",
            "TEMPLATES_KEEP_TRAILING_NEWLINE",
            "SESSION_COOKIE_PARTITIONED"));
    putAll(
        keys,
        true,
        List.of(
            "TEMPLATES_JINJA",
            "RELOAD",
            "SESSION_COOKIE_HTTPONLY",
            "SESSION_REFRESH_EACH_REQUEST"));
    keys.put("APPLICATION_ROOT", "/");
    keys.put("INSTANCE_PATH", "instance");
    keys.put("HOST", ServerOptions.DEFAULT.host());
    keys.put("PORT", ServerOptions.DEFAULT.port());
    keys.put("SESSION_COOKIE_NAME", "session");
    keys.put("SESSION_COOKIE_SAMESITE", "Lax");
    keys.put("PERMANENT_SESSION_LIFETIME", Duration.ofDays(31));
    keys.put("MAX_CONTENT_LENGTH", Limits.DEFAULT.maxContentLength());
    keys.put("MAX_FORM_MEMORY_SIZE", Limits.DEFAULT.maxFormMemorySize());
    keys.put("MAX_FORM_PARTS", Limits.DEFAULT.maxFormParts());
    keys.put("MAX_PART_HEADER_SIZE", Limits.DEFAULT.maxPartHeaderSize());
    keys.put("MAX_JSON_DEPTH", Limits.DEFAULT.maxJsonDepth());
    keys.put("MAX_JSON_TOKENS", Limits.DEFAULT.maxJsonTokens());
    return Collections.unmodifiableMap(keys);
  }

  private static void putAll(
      Map<String, @Nullable Object> keys, @Nullable Object value, List<String> names) {
    for (String name : names) {
      keys.put(name, value);
    }
  }

  public FrameworkSettings(ConfigLayers config, SetupErrors problems) {
    var read = new SettingsReader(config, problems);
    propagatesExceptions = read.flag("PROPAGATE_EXCEPTIONS", read.flag("TESTING", false));
    limits =
        Limits.DEFAULT
            .maxContentLength(read.size("MAX_CONTENT_LENGTH", Long.MAX_VALUE))
            .maxFormMemorySize((int) read.size("MAX_FORM_MEMORY_SIZE", Integer.MAX_VALUE))
            .maxFormParts((int) read.size("MAX_FORM_PARTS", Integer.MAX_VALUE))
            .maxPartHeaderSize((int) read.size("MAX_PART_HEADER_SIZE", Integer.MAX_VALUE))
            .maxJsonDepth((int) read.size("MAX_JSON_DEPTH", Integer.MAX_VALUE))
            .maxJsonTokens((int) read.size("MAX_JSON_TOKENS", Integer.MAX_VALUE));
    applicationRoot =
        UrlPath.prefix(
            requireNonNullElse(
                read.text(
                    "APPLICATION_ROOT",
                    "a path such as /shop",
                    root -> !root.matches("(.*/)?\\.\\.?(/.*)?|.*(://|[?#\\\\]).*")),
                ""));
    serverName =
        read.text(
            "SERVER_NAME",
            "a host such as example.com",
            name -> Hosts.isWellFormed(Percent.asciiHost(name)));
    baseUrl =
        read.text(
            "BASE_URL",
            "a URL such as https://example.com/shop",
            url -> url.matches("(?i)https?://[^/?#@\\s]+(/[^?#]*)?"));
    trustedHosts = read.optional("TRUSTED_HOSTS", key -> TrustedHosts.of(config.getList(key)));
    fileMaxAge = read.optional("SEND_FILE_MAX_AGE_DEFAULT", config::getDuration);
    debug = read.flag("DEBUG", false);
    reloadsTemplates = read.flag("TEMPLATES_AUTO_RELOAD", debug);
    explainsTemplates = read.flag("EXPLAIN_TEMPLATE_LOADING", false);
    jinja = read.flag("TEMPLATES_JINJA", true);
    boolean whileDeveloping =
        "debug".equalsIgnoreCase(String.valueOf(config.get("TEMPLATES_STRICT")).strip());
    strictTemplates =
        whileDeveloping
            ? debug || read.flag("TESTING", false)
            : read.flag("TEMPLATES_STRICT", false);
    trimsBlocks = read.flag("TEMPLATES_TRIM_BLOCKS", false);
    stripsBeforeBlocks = read.flag("TEMPLATES_LSTRIP_BLOCKS", false);
    keepsTrailingNewline = read.flag("TEMPLATES_KEEP_TRAILING_NEWLINE", false);
    root = new ApplicationRoot(applicationRoot, read);
    healthPath = read.text("HEALTH_PATH", "a path such as /health", path -> path.startsWith("/"));
    gzip = read.flag("GZIP", false);
    accessLog = read.flag("ACCESS_LOG", false);
    requestIds = read.flag("REQUEST_ID", false);
    LogFormat.apply(read);
  }

  public Response cached(Response file) {
    return fileMaxAge == null || fileMaxAge.isZero()
        ? file
        : file.header("Cache-Control", "public, max-age=" + fileMaxAge.toSeconds());
  }
}
