package dev.dewar.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URLEncoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A REDIS_URL. A {@link URI} alone will not do, since it takes no host with an underscore, as
 * containers have, and no password as it was pasted.
 *
 * @param settings has the login, the database and the scheme, and another host
 */
record RedisUrl(String host, int port, URI settings) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?<scheme>rediss?)://(?<login>.*@)?(?<host>[\\w.-]*|\\[[\\p{XDigit}:.]+])(?::(?<port>\\d{1,5}))?(?<rest>([/?][^@]*)?)");
  private static final Pattern RAW_IN_LOGIN =
      Pattern.compile("[^\\w:%@]|%(?!\\p{XDigit}{2})|@(?!$)");

  /**
   * @throws IllegalArgumentException if it is malformed
   */
  static RedisUrl parse(String url) {
    Matcher parts = FORM.matcher(url);
    if (!parts.matches()) {
      throw new IllegalArgumentException();
    }
    int port = Integer.parseInt(requireNonNullElse(parts.group("port"), "6379"));
    String login =
        RAW_IN_LOGIN
            .matcher(requireNonNullElse(parts.group("login"), ""))
            .replaceAll(raw -> URLEncoder.encode(raw.group(), UTF_8).replace("+", "%20"));
    return new RedisUrl(
        parts.group("host").isEmpty() ? "localhost" : parts.group("host"),
        port,
        URI.create(parts.group("scheme") + "://" + login + "host:" + port + parts.group("rest")));
  }
}
