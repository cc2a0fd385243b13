package dev.dewar.toolkit.internal;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The syntax of the Host header. */
public final class Hosts {
  private static final Pattern FORM =
      Pattern.compile("([\\w.-]++|\\[[\\p{XDigit}:.]++])(:\\d{1,5})?");

  private Hosts() {}

  public static boolean isWellFormed(String host) {
    return FORM.matcher(host).matches() && !host.startsWith(".") && !host.contains("..");
  }

  public static String withoutPort(String host) {
    int colon = host.lastIndexOf(':');
    return colon > host.lastIndexOf(']') ? host.substring(0, colon) : host;
  }

  public static String withoutDefaultPort(String host, String scheme) {
    return host.endsWith(scheme.equals("https") ? ":443" : ":80") ? withoutPort(host) : host;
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
