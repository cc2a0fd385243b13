package dev.dewar;

import dev.dewar.toolkit.server.ServerOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * The config keys of the embedded server. A key that is not set leaves the server's own default.
 */
final class ServerSettings {
  static final List<String> KEYS =
      List.of(
          "HOST",
          "PORT",
          "THREADS",
          "VIRTUAL_THREADS",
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

  static ServerOptions of(Config config) {
    var problems = new Problems();
    ServerOptions options = new ServerSettings(new SettingsReader(config, problems)).read(config);
    problems.report();
    return options;
  }

  private ServerOptions read(Config config) {
    apply("HOST", key -> options.host(config.getString(key).strip()));
    apply("PORT", key -> options.port(config.getInt(key)));
    apply(
        "VIRTUAL_THREADS",
        key ->
            config.getBoolean(key)
                ? options.virtualThreads(true).threads(VIRTUAL_THREADS)
                : options);
    apply("THREADS", key -> options.threads(config.getInt(key)));
    apply("QUEUE_SIZE", key -> options.queueSize(config.getInt(key)));
    apply("MAX_CONNECTIONS", key -> options.maxConnections(config.getInt(key)));
    apply("MAX_HEADER_SIZE", key -> options.maxHeaderSize(config.getSize(key)));
    apply("IDLE_TIMEOUT", key -> options.idleTimeout(config.getDuration(key)));
    apply("STOP_TIMEOUT", key -> options.stopTimeout(config.getDuration(key)));
    apply(
        "TLS_CERT",
        key ->
            options
                .http2(true)
                .tls(
                    new ServerOptions.Tls(
                        config.get(key, Path.class),
                        config.get(config.containsKey("TLS_KEY") ? "TLS_KEY" : key, Path.class))));
    apply("HTTP2", key -> options.http2(config.getBoolean(key)));
    if (config.containsKey("TLS_KEY") && !config.containsKey("TLS_CERT")) {
      read.problems().add("TLS_KEY is set, but TLS_CERT is not. Set both, or neither.");
    }
    return options;
  }

  private void apply(String key, Function<String, ServerOptions> change) {
    options = Objects.requireNonNullElse(read.optional(key, change), options);
  }
}
