package dev.dewar.internal.config;

import dev.dewar.toolkit.server.ServerOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * The config keys of the embedded server. A key that is not set leaves the server's own default.
 */
public final class ServerSettings {
  /** In the order in which they apply: one may change the default of a later one. */
  static final List<String> KEYS =
      List.of(
          "HOST",
          "PORT",
          "VIRTUAL_THREADS",
          "THREADS",
          "QUEUE_SIZE",
          "MAX_CONNECTIONS",
          "MAX_HEADER_SIZE",
          "IDLE_TIMEOUT",
          "STOP_TIMEOUT",
          "TLS_CERT",
          "TLS_KEY",
          "HTTP2");

  private static final int VIRTUAL_THREADS = 10_000;

  private final SettingsReader read;
  private ServerOptions options = ServerOptions.DEFAULT;

  private ServerSettings(SettingsReader read) {
    this.read = read;
  }

  public static ServerOptions of(ConfigLayers config) {
    var problems = new SetupErrors();
    ServerOptions options = new ServerSettings(new SettingsReader(config, problems)).read(config);
    problems.report();
    return options;
  }

  private ServerOptions read(ConfigLayers config) {
    for (String key : KEYS) {
      options = Objects.requireNonNullElse(read.optional(key, name -> with(config, name)), options);
    }
    if (config.containsKey("TLS_KEY") && !config.containsKey("TLS_CERT")) {
      read.problems().add("TLS_KEY is set, but TLS_CERT is not. Set both, or neither.");
    }
    return options;
  }

  private ServerOptions with(ConfigLayers config, String key) {
    return switch (key) {
      case "HOST" -> options.host(config.getString(key).strip());
      case "PORT" -> options.port(config.getInt(key));
      case "VIRTUAL_THREADS" ->
          config.getBoolean(key) ? options.virtualThreads(true).threads(VIRTUAL_THREADS) : options;
      case "THREADS" -> options.threads(config.getInt(key));
      case "QUEUE_SIZE" -> options.queueSize(config.getInt(key));
      case "MAX_CONNECTIONS" -> options.maxConnections(config.getInt(key));
      case "MAX_HEADER_SIZE" -> options.maxHeaderSize(config.getSize(key));
      case "IDLE_TIMEOUT" -> options.idleTimeout(config.getDuration(key));
      case "STOP_TIMEOUT" -> options.stopTimeout(config.getDuration(key));
      case "TLS_CERT" ->
          options
              .http2(true)
              .tls(
                  new ServerOptions.Tls(
                      config.get(key, Path.class),
                      config.get(config.containsKey("TLS_KEY") ? "TLS_KEY" : key, Path.class)));
      case "HTTP2" -> options.http2(config.getBoolean(key));
      default -> options;
    };
  }
}
