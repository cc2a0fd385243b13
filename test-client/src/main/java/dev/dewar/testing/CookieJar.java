package dev.dewar.testing;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.http.Cookie;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.internal.syntax.HttpDates;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cookies of a {@link TestClient}, kept and sent by a browser's rules (RFC 6265): domain, path,
 * expiry and Secure. For one thread at a time.
 */
public final class CookieJar {
  private record Id(String name, String domain, String path) {}

  private record Kept(Id id, String value, boolean hostOnly, boolean secure, Instant expires) {}

  private final Map<Id, Kept> cookies = new LinkedHashMap<>();
  private Clock clock = Clock.systemUTC();

  private final Supplier<String> home;

  CookieJar(Supplier<String> home) {
    this.home = home;
  }

  /** Returns the decoded value of a cookie, whatever its domain and path; null if there is none. */
  public @Nullable String get(String name) {
    String header =
        alive().map(cookie -> cookie.id.name + "=" + cookie.value).collect(joining("; "));
    try (var request = Request.builder("GET", "/").header("Cookie", header).build()) {
      return request.cookies().get(name);
    }
  }

  /** Keeps a cookie as if the app's host had set it; or its own domain, if it names one. */
  public void set(Cookie cookie) {
    String header = cookie.toString();
    try (var origin =
        Request.builder("GET", "https://" + attributes(header).getOrDefault("domain", home.get()))
            .build()) {
      receive(header, origin);
    }
  }

  /** Forgets the cookies with this name, whatever their domain and path. */
  public void remove(String name) {
    cookies.keySet().removeIf(id -> id.name.equals(name));
  }

  /** Forgets all cookies. */
  public void clear() {
    cookies.clear();
  }

  /** Moves the jar's clock on, so that cookies expire. The app's clock stays. */
  public void advanceClock(Duration time) {
    clock = Clock.offset(clock, time);
  }

  void receive(String header, Request request) {
    String[] pair = HeaderSyntax.withoutParameters(header).split("=", 2);
    Map<String, String> attributes = attributes(header);
    String host = host(request);
    String domain = Text.lower(attributes.getOrDefault("domain", "")).replaceFirst("^\\.", "");
    boolean secure = isSecure(header);
    if (pair.length < 2
        || (!domain.isEmpty() && Hosts.subdomain(host, domain) == null)
        || (secure && !request.isSecure())
        || !keepsItsPromises(pair[0].trim(), attributes)) {
      return;
    }
    String path = attributes.getOrDefault("path", "");
    if (!path.startsWith("/")) {
      path = request.rawPath().substring(0, Math.max(1, request.rawPath().lastIndexOf('/')));
    }
    var id = new Id(pair[0].trim(), domain.isEmpty() ? host : domain, path);
    cookies.put(id, new Kept(id, pair[1].trim(), domain.isEmpty(), secure, expiry(attributes)));
  }

  private static boolean keepsItsPromises(String name, Map<String, String> attributes) {
    boolean secure = attributes.containsKey("secure");
    return name.startsWith("__Host-")
        ? secure && "/".equals(attributes.get("path")) && !attributes.containsKey("domain")
        : secure
            || !(name.startsWith("__Secure-")
                || "none".equalsIgnoreCase(attributes.get("samesite")));
  }

  static boolean isSecure(String header) {
    return attributes(header).containsKey("secure");
  }

  private static Map<String, String> attributes(String header) {
    return header.contains(";")
        ? HeaderSyntax.pairs(header.substring(header.indexOf(';') + 1), ';')
        : Map.of();
  }

  private Instant expiry(Map<String, String> attributes) {
    Integer seconds = ValueType.convert(attributes.getOrDefault("max-age", ""), Integer.class);
    return seconds != null
        ? clock.instant().plusSeconds(seconds)
        : requireNonNullElse(HttpDates.parse(attributes.get("expires")), Instant.MAX);
  }

  String headerFor(Request request) {
    String host = host(request);
    String path = request.rawPath();
    return alive()
        .filter(
            cookie ->
                cookie.hostOnly
                    ? cookie.id.domain.equals(host)
                    : Hosts.subdomain(host, cookie.id.domain) != null)
        .filter(
            cookie ->
                path.equals(cookie.id.path)
                    || path.startsWith(
                        cookie.id.path.endsWith("/") ? cookie.id.path : cookie.id.path + "/"))
        .filter(cookie -> !cookie.secure || request.isSecure())
        .map(cookie -> cookie.id.name + "=" + cookie.value)
        .collect(joining("; "));
  }

  /** The longest path first. */
  private Stream<Kept> alive() {
    cookies.values().removeIf(cookie -> !cookie.expires.isAfter(clock.instant()));
    return cookies.values().stream()
        .sorted(Comparator.comparingInt(cookie -> -cookie.id.path.length()));
  }

  private static String host(Request request) {
    return Text.lower(Hosts.withoutPort(request.headers().get("Host", "localhost")));
  }
}
