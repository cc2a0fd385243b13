package dev.dewar.toolkit.middleware;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.Hosts;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lets pages on other origins call the app. It answers preflight requests itself. Immutable.
 *
 * <pre>{@code
 * api.with(Cors.allow("https://app.example.com").credentials(true))
 * }</pre>
 */
public final class Cors implements Middleware {

  private static final String CREDENTIALS = "Access-Control-Allow-Credentials";

  private final Set<String> origins;
  private final Map<String, String> headers;

  private Cors(Set<String> origins, Map<String, String> headers) {
    this.origins = origins;
    this.headers = headers;
  }

  /** Allows these origins, each a scheme and a host with an optional port; or {@code *} for all. */
  public static Cors allow(String... origins) {
    return new Cors(
        Stream.of(origins).map(Hosts::origin).collect(Collectors.toUnmodifiableSet()),
        Map.of("Access-Control-Allow-Methods", "GET, HEAD, POST, PUT, PATCH, DELETE"));
  }

  /** Sets the methods that a page may use; by default GET, HEAD, POST, PUT, PATCH and DELETE. */
  public Cors methods(String... methods) {
    return with("Access-Control-Allow-Methods", Text.upper(String.join(", ", methods)));
  }

  /** Names the request headers that a page may set. By default, whichever it asks for. */
  public Cors headers(String... names) {
    return with("Access-Control-Allow-Headers", String.join(", ", names));
  }

  /** Names the response headers that a page may read, besides the standard few. */
  public Cors exposeHeaders(String... names) {
    return with("Access-Control-Expose-Headers", String.join(", ", names));
  }

  /** Sets whether requests may carry cookies. Off by default. */
  public Cors credentials(boolean allowed) {
    if (allowed && origins.contains("*")) {
      throw new IllegalArgumentException(
          "With credentials, * would let any site act as your users. Name the origins.");
    }
    return with(CREDENTIALS, allowed ? "true" : "");
  }

  /** Sets how long a browser may remember the answer to a preflight request. */
  public Cors maxAge(Duration age) {
    return with("Access-Control-Max-Age", Long.toString(age.toSeconds()));
  }

  private Cors with(String header, String value) {
    var changed = new HashMap<>(headers);
    changed.put(header, value);
    return new Cors(origins, changed);
  }

  @Override
  public Handler wrap(Handler next) {
    return request -> {
      String origin = request.headers().get("Origin", "");
      boolean preflight =
          !origin.isEmpty()
              && request.method().equals("OPTIONS")
              && request.headers().containsKey("Access-Control-Request-Method");
      return Exchange.callAndChange(
          preflight ? ignored -> Response.empty().vary("Access-Control-Request-Headers") : next,
          request,
          response -> addTo(response, request, preflight));
    };
  }

  private void addTo(Response response, Request request, boolean preflight) {
    String origin = origins.contains("*") ? "*" : request.headers().get("Origin", "");
    if (!origins.contains("*")) {
      response.vary("Origin");
    }
    if (!origins.contains(origin)) {
      return;
    }
    response.header("Access-Control-Allow-Origin", origin);
    send(response, CREDENTIALS, "");
    if (preflight) {
      send(response, "Access-Control-Allow-Methods", "");
      send(
          response,
          "Access-Control-Allow-Headers",
          request.headers().get("Access-Control-Request-Headers", ""));
      send(response, "Access-Control-Max-Age", "");
    } else {
      send(response, "Access-Control-Expose-Headers", "");
    }
  }

  private void send(Response response, String header, String fallback) {
    String value = headers.getOrDefault(header, fallback);
    if (!value.isEmpty()) {
      response.header(header, value);
    }
  }
}
