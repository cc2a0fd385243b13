package dev.dewar.internal.routing;

import dev.dewar.internal.config.SetupErrors;
import dev.dewar.internal.setup.AppSetup;
import dev.dewar.internal.setup.Mount;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import dev.dewar.toolkit.routing.Rule;
import dev.dewar.toolkit.routing.UrlMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which blueprints a URL lies under, for a request that matched no rule. */
public final class BlueprintPrefixes {
  /**
   * The longest prefix comes first; of equals, the one with fewer variables, then the one nested
   * deeper.
   */
  private record Prefix(Mount mount, UrlMap urls) implements Comparable<Prefix> {
    @Override
    public int compareTo(Prefix other) {
      return Arrays.compare(other.rank(), rank());
    }

    private int[] rank() {
      return new int[] {
        Text.split(UrlPath.prefix(mount.prefix), '/').size(),
        -Text.split(mount.prefix, '<').size(),
        mount.scopes.size()
      };
    }
  }

  private static final String REST = "/<path:dewar_rest>";

  private final List<Prefix> prefixes = new ArrayList<>();
  private final Mount app;
  private final @Nullable String domain;

  /**
   * @param domain null unless routes have subdomains
   */
  BlueprintPrefixes(AppSetup setup, @Nullable String domain, SetupErrors problems) {
    this.app = setup.mounts.get(0);
    this.domain = domain;
    for (Mount mount : setup.mounts) {
      if (!mount.prefix.isEmpty() || !mount.subdomain.isEmpty()) {
        problems.check(mount.setup.created, () -> add(mount, setup.newUrlMap()));
      }
    }
    Collections.sort(prefixes);
  }

  private void add(Mount mount, UrlMap empty) {
    UrlMap urls = empty.hostMatching(false).strictSlashes(false);
    String prefix = UrlPath.prefix(mount.prefix);
    for (String path : List.of(prefix + "/", prefix + REST)) {
      urls.add(Rule.of(path, path).subdomain(mount.subdomain));
    }
    prefixes.add(new Prefix(mount, urls));
  }

  /** Those whose error handlers the request may get: the longest prefix first, the app last. */
  public List<Mount> mountsOver(Request request) {
    Stream<Mount> blueprints =
        prefixes.stream()
            .filter(prefix -> match(prefix, request) != null)
            .flatMap(prefix -> prefix.mount.scopes.stream())
            .filter(mount -> !mount.equals(app));
    return Stream.concat(blueprints, Stream.of(app)).distinct().toList();
  }

  /** What the URL gives for the variables in the mount's prefix, with the mount's defaults. */
  public Map<String, Object> values(Mount mount, Request request) {
    var values = new HashMap<>(mount.defaults);
    prefixes.stream()
        .filter(prefix -> prefix.mount.equals(mount))
        .map(prefix -> match(prefix, request))
        .filter(Objects::nonNull)
        .forEach(values::putAll);
    values.remove("dewar_rest");
    return values;
  }

  /** Null if the request lies outside the prefix. */
  private @Nullable Map<String, Object> match(Prefix prefix, Request request) {
    Request merged =
        request.toBuilder().rawPath(request.rawPath().replaceAll("/{2,}", "/")).build();
    try {
      return (domain == null ? prefix.urls.bind(merged) : prefix.urls.bind(merged, domain))
          .match()
          .values();
    } catch (HttpException e) {
      return null;
    }
  }
}
