package dev.dewar.toolkit.internal.syntax;

import dev.dewar.toolkit.internal.Text;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The syntax of the Host header. */
public final class Hosts {
  private Hosts() {}

  /** A name or an IPv6 address in brackets, with an optional port. */
  public static boolean isWellFormed(String host) {
    boolean bracketed = host.startsWith("[");
    int start = bracketed ? 1 : 0;
    int at = start;
    char previous = bracketed ? '[' : '.';
    for (;
        at < host.length() && (bracketed ? inAddress(host.charAt(at)) : inName(host.charAt(at)));
        at++) {
      if (previous == '.' && host.charAt(at) == '.') {
        return false;
      }
      previous = host.charAt(at);
    }
    if (at == start || (bracketed && !host.startsWith("]", at++))) {
      return false;
    }
    return at == host.length()
        || (host.charAt(at) == ':' && host.length() - at <= 6 && Text.isDigits(host, at + 1));
  }

  private static boolean inName(char c) {
    return (c >= 'a' && c <= 'z')
        || (c >= '0' && c <= '9')
        || c == '.'
        || c == '-'
        || (c >= 'A' && c <= 'Z')
        || c == '_';
  }

  private static boolean inAddress(char c) {
    return HexFormat.isHexDigit(c) || c == ':' || c == '.';
  }

  public static String withoutPort(String host) {
    int colon = host.lastIndexOf(':');
    return colon > host.lastIndexOf(']') ? host.substring(0, colon) : host;
  }

  public static String withoutDefaultPort(String host, String scheme) {
    return host.endsWith(scheme.equals("https") ? ":443" : ":80") ? withoutPort(host) : host;
  }

  /** An origin that an app allows, as browsers spell it; or {@code *}. */
  public static String origin(String given) {
    String origin = Text.lower(given);
    if (!origin.matches("\\*|[a-z][a-z0-9+.-]*://[^/\\s*]+")) {
      throw new IllegalArgumentException(
          Text.quote(given)
              + " is not an origin. Write it as https://example.com, with no path, final slash or"
              + " wildcard.");
    }
    return withoutDefaultPort(origin, Text.split(origin, ':').get(0));
  }

  /** A name or address with its port, as a URL has them. */
  public static String withPort(String name, int port) {
    return (name.contains(":") && !name.startsWith("[") ? "[" + name + "]" : name) + ":" + port;
  }

  /**
   * What stands before {@code domain} in the host: empty if they are equal, null if it is another
   * site.
   */
  public static @Nullable String subdomain(String host, String domain) {
    String name = Text.lower(withoutPort(host));
    String parent = Text.lower(Percent.asciiHost(withoutPort(domain)));
    if (name.equals(parent)) {
      return "";
    }
    return name.endsWith("." + parent)
        ? name.substring(0, name.length() - parent.length() - 1)
        : null;
  }
}
