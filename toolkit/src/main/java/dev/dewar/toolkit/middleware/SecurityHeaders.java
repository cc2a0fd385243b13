package dev.dewar.toolkit.middleware;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Exchange;
import java.util.Map;
import java.util.TreeMap;

/**
 * Adds the headers that turn on browsers' defences, unless a response sets its own. Immutable.
 *
 * <p>By default: no sniffing of types, no framing by other sites, no paths in referrers to other
 * sites, a Content-Security-Policy that allows only the site's own scripts and styles, and over
 * HTTPS a year of Strict-Transport-Security.
 */
public final class SecurityHeaders implements Middleware {
  private static final String HSTS = "Strict-Transport-Security";

  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Makes the middleware with all the defaults. */
  public SecurityHeaders() {
    this(
        Map.of(
            "X-Content-Type-Options",
            "nosniff",
            "X-Frame-Options",
            "SAMEORIGIN",
            "Referrer-Policy",
            "strict-origin-when-cross-origin",
            "Content-Security-Policy",
            "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'self';"
                + " frame-ancestors 'self'",
            HSTS,
            "max-age=31536000"));
  }

  private SecurityHeaders(Map<String, String> headers) {
    this.headers.putAll(headers);
  }

  /** Adds a header, or replaces a default. */
  public SecurityHeaders header(String name, String value) {
    // A bad header fails here, not in every request.
    Response.empty().header(name, value);
    var changed = new SecurityHeaders(headers);
    changed.headers.put(name, value);
    return changed;
  }

  /** Leaves one of the defaults out. */
  public SecurityHeaders without(String name) {
    var changed = new SecurityHeaders(headers);
    changed.headers.remove(name);
    return changed;
  }

  @Override
  public Handler wrap(Handler next) {
    return request ->
        Exchange.callAndChange(next, request, response -> addTo(response, request.isSecure()));
  }

  private void addTo(Response response, boolean secure) {
    headers.forEach(
        (name, value) -> {
          if (!response.headers().containsKey(name) && (secure || !name.equalsIgnoreCase(HSTS))) {
            response.header(name, value);
          }
        });
  }
}
