package dev.dewar.toolkit.routing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.MethodNotAllowed;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link UrlMap} at one scheme, host and script root. It matches paths and builds URLs.
 * Immutable.
 */
public final class UrlAdapter {

  private final UrlMap map;
  private final Origin origin;
  private final @Nullable Request request;
  private final UrlBuilder builder;

  UrlAdapter(UrlMap map, Origin origin, @Nullable Request request) {
    this.map = map;
    this.origin = origin;
    this.request = request;
    this.builder = new UrlBuilder(map, origin);
  }

  /** Returns this adapter on a subdomain of its host. */
  public UrlAdapter subdomain(String subdomain) {
    return new UrlAdapter(
        map,
        new Origin(
            origin.scheme(), origin.serverName(), Text.lower(subdomain), origin.scriptRoot()),
        request);
  }

  /**
   * Matches the request that the map was bound to.
   *
   * @throws HttpException {@code NotFound}, {@code MethodNotAllowed} or {@link RequestRedirect}
   */
  public Match match() {
    if (request == null) {
      throw new IllegalStateException(
          "The map was bound without a request. Pass the method and path to match.");
    }
    return match(request.method(), request.rawPath(), request.queryString());
  }

  /** Matches a percent-encoded path below the script root, with an optional query. */
  public Match match(String method, String target) {
    String[] parts = target.split("\\?", 2);
    return match(Text.upper(method), parts[0], parts.length == 1 ? "" : parts[1]);
  }

  /**
   * Returns the methods that the rules for a percent-encoded path take. Rules that take all are
   * left out.
   */
  public Set<String> allowedMethods(String rawPath) {
    // No rule names this method, so the search meets them all.
    var search = new Search(segments(rawPath), "");
    search.from(map.root, 0);
    return Collections.unmodifiableSet(new TreeSet<>(search.allowed));
  }

  private Match match(String method, String rawPath, String query) {
    List<String> segments = segments(rawPath);
    var search = new Search(segments, method);
    Search.Hit hit = search.from(map.root, 0);
    if (hit != null && !hit.needsSlash()) {
      return finish(hit.bound(), requireNonNull(hit.values()), method, query);
    }
    hit = hit == null ? search.refused : hit;
    if (hit != null && hit.needsSlash()) {
      throw redirect(segments, true, query);
    }
    if (hit == null && map.mergeSlashes && rawPath.contains("//")) {
      List<String> merged =
          IntStream.range(0, segments.size())
              .filter(i -> i < 2 || i == segments.size() - 1 || !segments.get(i).isEmpty())
              .mapToObj(segments::get)
              .toList();
      var again = new Search(merged, method);
      hit = again.from(map.root, 0);
      hit = hit == null ? again.refused : hit;
      if (hit != null && hit.bound().mergeSlashes) {
        throw redirect(merged, hit.needsSlash(), query);
      }
      search.allow(again.allowed);
    }
    throw search.allowed.isEmpty() ? new NotFound() : new MethodNotAllowed(search.allowed);
  }

  private List<String> segments(String rawPath) {
    List<String> segments =
        UrlPath.segments(rawPath.isEmpty() ? "" : UrlPath.withOneLeadingSlash(rawPath));
    String domain = builder.currentDomain();
    if (segments == null || domain == null) {
      throw new NotFound();
    }
    segments.add(0, domain);
    return segments;
  }

  private RequestRedirect redirect(List<String> segments, boolean addSlash, String query) {
    String path = segments.stream().skip(1).map(Percent.SEGMENT::encode).collect(joining("/"));
    return redirect(builder.external(segments.get(0), addSlash ? path + "/" : path), query);
  }

  private static RequestRedirect redirect(String url, String query) {
    return new RequestRedirect(query.isEmpty() ? url : url + "?" + query);
  }

  private Match finish(BoundRule bound, Map<String, Object> values, String method, String query) {
    Rule rule = bound.rule;
    if (map.redirectDefaults && bound.hasSiblings) {
      for (BoundRule better : requireNonNull(map.byEndpoint.get(rule.endpoint()))) {
        if (better.equals(bound)) {
          break;
        }
        boolean shorter =
            !better.rule.buildOnly
                && !better.rule.defaults().isEmpty()
                && better.arguments.equals(bound.arguments)
                && !(better.path.equals(bound.path) && better.domain.equals(bound.domain));
        if ((shorter || (rule.alias && !better.rule.alias))
            && better.objection(values, method) == null) {
          throw redirect(
              builder.external(better.buildDomain(values), better.buildPath(values)), query);
        }
      }
    }
    if (rule.redirectFunction != null) {
      String target = rule.redirectFunction.apply(this, values);
      throw new RequestRedirect(resolve(target, target));
    }
    if (rule.redirectTemplate != null) {
      throw new RequestRedirect(
          resolve(rule.redirectTemplate, bound.fill(rule.redirectTemplate, values)));
    }
    return new Match(rule, values);
  }

  /** The template decides what kind of reference it is, so no value can lead to another site. */
  private String resolve(String template, String target) {
    if (Percent.schemeLength(template) > 0) {
      return target;
    }
    if (template.startsWith("//")) {
      return origin.scheme() + ":" + target;
    }
    String site = origin.scheme() + "://" + builder.host(builder.currentDomain());
    String url = site + (template.startsWith("/") ? target : origin.root() + "/" + target);
    return template.contains("./") ? URI.create(Percent.uri(url)).normalize().toString() : url;
  }

  /** Builds the URL of an endpoint that needs no values. */
  public String build(String endpoint) {
    return build(endpoint, Map.of());
  }

  /**
   * Builds the URL of an endpoint, with the script root. It has a scheme and a host only if it
   * needs them.
   *
   * <p>Values that the rule does not use become the query; a collection repeats its key, and null
   * is left out. Four keys are options: {@code _anchor}, {@code _method}, {@code _scheme} and
   * {@code _external}.
   *
   * @throws BuildException if the endpoint is unknown, or none of its rules fits the values
   */
  public String build(String endpoint, Map<String, ?> values) {
    return builder.build(endpoint, values);
  }
}
