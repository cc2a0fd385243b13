package dev.dewar.toolkit.http;

import static java.util.Objects.requireNonNull;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.internal.syntax.HttpDates;
import dev.dewar.toolkit.internal.syntax.Percent;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A cookie to set. Any text can be its value, and comes back from {@link Request#cookies} as it
 * was. Its path is {@code /} unless it is given another. Immutable.
 *
 * <pre>{@code
 * response.setCookie(Cookie.of("theme", "dark").maxAge(Duration.ofDays(30)).httpOnly(true));
 * }</pre>
 */
public final class Cookie {
  /** When a browser sends the cookie with a request that another site started. */
  public enum SameSite {
    STRICT,
    LAX,
    NONE
  }

  /** The longest Set-Cookie header that every browser keeps. */
  public static final int MAX_SIZE = 4093;

  private static final Percent PATH = Percent.keeping("%!$&'()*+,/:=@");

  private final String name;
  private final String value;
  // An attribute that is only a flag has an empty value.
  private final Map<String, String> attributes;

  private Cookie(String name, String value, Map<String, String> attributes) {
    this.name = name;
    this.value = value;
    this.attributes = attributes;
  }

  /** Makes a cookie that ends with the browser. The name must be an HTTP token. */
  public static Cookie of(String name, String value) {
    if (!HeaderSyntax.isToken(name)) {
      throw new IllegalArgumentException(
          Text.quote(name)
              + " is not a valid cookie name. Use ASCII letters, digits, '-', '_' and '.'.");
    }
    // Browsers ignore a cookie with such a name unless it is Secure, even one that deletes it.
    return new Cookie(name, requireNonNull(value), Map.of("Path", "/"))
        .secure(name.startsWith("__Host-") || name.startsWith("__Secure-"));
  }

  /** Returns a copy that browsers send only to this path and below it. */
  public Cookie path(String path) {
    return with("Path", PATH.encode(path.isEmpty() ? "/" : path));
  }

  /**
   * Shares the cookie with the domain's subdomains. Without it, only the host that set it gets it.
   */
  public Cookie domain(String domain) {
    String host = Percent.asciiHost(Hosts.withoutPort(domain.replaceFirst("^\\.", "")));
    if (!Hosts.isWellFormed(host)) {
      throw new IllegalArgumentException(Text.quote(domain) + " is not a valid cookie domain.");
    }
    return with("Domain", host);
  }

  /**
   * Returns a copy that lasts so long. It also sets Expires, for clients that know nothing else.
   */
  public Cookie maxAge(Duration age) {
    return expires(age.isZero() ? Instant.EPOCH : Instant.now().plus(age))
        .with("Max-Age", Long.toString(age.toSeconds()));
  }

  /** Returns a copy that browsers drop at this time, by their own clock. */
  public Cookie expires(Instant moment) {
    return with("Expires", HttpDates.format(moment));
  }

  /** Sets whether browsers send it only over HTTPS. */
  public Cookie secure(boolean secure) {
    return with("Secure", secure ? "" : null);
  }

  /** Sets whether it is hidden from the page's scripts. */
  public Cookie httpOnly(boolean httpOnly) {
    return with("HttpOnly", httpOnly ? "" : null);
  }

  /** Returns a copy with this SameSite. Null leaves the attribute out. */
  public Cookie sameSite(@Nullable SameSite rule) {
    return with(
        "SameSite",
        rule == null ? null : rule.name().charAt(0) + Text.lower(rule.name().substring(1)));
  }

  /** Keeps the cookie apart for each site that embeds this one. That also makes it secure. */
  public Cookie partitioned(boolean partitioned) {
    return partitioned ? secure(true).with("Partitioned", "") : with("Partitioned", null);
  }

  Cookie deleted() {
    return new Cookie(name, "", attributes).maxAge(Duration.ZERO);
  }

  private Cookie with(String attribute, @Nullable String text) {
    var changed = new LinkedHashMap<>(attributes);
    if (text == null) {
      changed.remove(attribute);
    } else {
      changed.put(attribute, text);
    }
    return new Cookie(name, value, changed);
  }

  String pair() {
    return name + "=" + CookieSyntax.quote(value);
  }

  String name() {
    return name;
  }

  /** Returns the value of the Set-Cookie header. */
  @Override
  public String toString() {
    var header = new StringBuilder(pair());
    attributes.forEach(
        (key, text) ->
            header.append("; ").append(key).append(text.isEmpty() ? "" : "=").append(text));
    return header.toString();
  }
}
