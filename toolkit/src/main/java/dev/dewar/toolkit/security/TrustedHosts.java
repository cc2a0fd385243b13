package dev.dewar.toolkit.security;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.internal.syntax.Percent;
import java.util.Collection;
import java.util.List;

/**
 * The names that a site answers to. A client chooses the Host header, so links made from it, such
 * as those in a password reset mail, can be trusted only after this check. Immutable.
 */
public final class TrustedHosts {
  private final List<String> names;

  private TrustedHosts(List<String> names) {
    this.names = names;
  }

  /**
   * Trusts these hosts. A name with a leading dot, {@code .example.com}, also covers its
   * subdomains. Ports are ignored.
   */
  public static TrustedHosts of(Collection<String> names) {
    return new TrustedHosts(
        names.stream()
            .map(
                name -> name.startsWith(".") ? "." + canonical(name.substring(1)) : canonical(name))
            .toList());
  }

  /** Says whether the value of a Host header is well formed and names one of these hosts. */
  public boolean trusts(String host) {
    if (!Hosts.isWellFormed(host)) {
      return false;
    }
    String given = "." + canonical(host);
    return names.stream()
        .anyMatch(name -> name.startsWith(".") ? given.endsWith(name) : given.equals("." + name));
  }

  private static String canonical(String host) {
    return Text.lower(Percent.asciiHost(Hosts.withoutPort(host)));
  }
}
