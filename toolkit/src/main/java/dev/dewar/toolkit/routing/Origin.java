package dev.dewar.toolkit.routing;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.Percent;
import org.jspecify.annotations.Nullable;

/**
 * Where a map is served.
 *
 * @param subdomain null if the request came for a host that is not under the server name
 */
record Origin(String scheme, String serverName, @Nullable String subdomain, String scriptRoot) {
  static String canonical(String host) {
    return Text.lower(Percent.asciiHost(host));
  }

  String root() {
    return Percent.PATH.encode(scriptRoot);
  }
}
