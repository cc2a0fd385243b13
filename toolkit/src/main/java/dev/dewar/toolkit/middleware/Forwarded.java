package dev.dewar.toolkit.middleware;

import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one proxy has added to the header Forwarded. */
record Forwarded(Map<String, String> parameters) {
  /** That of the outermost of so many proxies; empty if the header has too few. */
  static Forwarded of(Request request, int proxies) {
    // Quotes mean nothing here: a client could open one to swallow what the proxy appends.
    List<String> hops = Text.split(String.join(",", request.headers().getList("Forwarded")), ',');
    if (proxies == 0 || hops.size() < proxies) {
      return new Forwarded(Map.of());
    }
    var parameters = new HashMap<String, String>();
    for (String pair : HeaderSyntax.items(hops.get(hops.size() - proxies), ';')) {
      int equals = pair.indexOf('=');
      if (equals > 0
          && parameters.put(
                  Text.lower(pair.substring(0, equals).trim()),
                  HeaderSyntax.unquote(pair.substring(equals + 1).trim()))
              != null) {
        // A proxy that copies the Host header in without quotes would let a client add one.
        throw new BadRequest("The header Forwarded repeats a parameter.");
      }
    }
    return new Forwarded(parameters);
  }

  Optional<String> get(String name) {
    return Optional.ofNullable(parameters.get(name)).filter(value -> !value.isEmpty());
  }

  /** The client's address, with no port and no brackets. */
  Optional<String> client() {
    return get("for").map(Forwarded::address);
  }

  private static String address(String node) {
    if (node.startsWith("[") && node.contains("]")) {
      return node.substring(1, node.indexOf(']'));
    }
    List<String> parts = Text.split(node, ':');
    return parts.size() == 2 ? parts.get(0) : node;
  }
}
