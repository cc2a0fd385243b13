package dev.dewar.toolkit.middleware;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.resources.Closing;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Mounts apps at path prefixes. The longest prefix that matches in whole segments wins, and becomes
 * part of the script root. Immutable.
 *
 * <pre>{@code
 * new PrefixDispatcher(site, Map.of("/api", api, "/admin", admin))
 * }</pre>
 */
public final class PrefixDispatcher implements Handler, AutoCloseable {
  private final Handler fallback;
  // In this order a prefix comes after every longer one that starts with it.
  private final Map<String, Handler> mounts = new TreeMap<>(Comparator.reverseOrder());

  /** Makes a dispatcher that answers 404 outside its prefixes. */
  public PrefixDispatcher(Map<String, ? extends Handler> mounts) {
    this(request -> new NotFound().toResponse(request), mounts);
  }

  /** Makes a dispatcher whose fallback answers outside its prefixes. */
  public PrefixDispatcher(Handler fallback, Map<String, ? extends Handler> mounts) {
    this.fallback = fallback;
    mounts.forEach(
        (prefix, app) -> {
          if (this.mounts.put(UrlPath.prefix(prefix), app) != null) {
            throw new IllegalArgumentException(
                "Two apps are mounted at " + Text.quote(UrlPath.prefix(prefix)) + ".");
          }
        });
  }

  @Override
  public Response handle(Request request) {
    for (var mount : mounts.entrySet()) {
      Request inner = request.under(mount.getKey());
      if (inner != null) {
        return mount.getValue().handle(inner);
      }
    }
    return fallback.handle(request);
  }

  /** Closes each app that is {@link AutoCloseable}. */
  @Override
  public void close() {
    Stream.concat(mounts.values().stream(), Stream.of(fallback))
        .distinct()
        .forEach(Closing::closeIfCloseable);
  }
}
