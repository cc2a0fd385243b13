package dev.dewar.internal.config;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import dev.dewar.toolkit.middleware.ProxyFix;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Works out where the client sees the app: from the container's mount, APPLICATION_ROOT and a
 * trusted proxy's headers.
 */
public final class ApplicationRoot {
  private static final Pattern HEADER =
      Pattern.compile(
          "(?:x-forwarded-)?(for|proto|host|port|prefix|whole-prefix|forwarded)\\s*(?:=\\s*(\\d{1,2}))?");

  private final String root;
  private final @Nullable ProxyFix proxy;

  ApplicationRoot(String root, SettingsReader read) {
    this.root = root;
    this.proxy = read.optional("TRUSTED_PROXY_HEADERS", key -> proxyFix(read.config(), key));
  }

  private static ProxyFix proxyFix(ConfigLayers config, String key) {
    ProxyFix fix = new ProxyFix().xFor(0).xProto(0);
    // Forwarded comes first, since it ends the trust in two others.
    List<String> items =
        config.getList(key).stream()
            .sorted(Comparator.comparing(item -> !Text.lower(item).startsWith("forwarded")))
            .toList();
    for (String item : items) {
      Matcher header = HEADER.matcher(Text.lower(item));
      if (!header.matches()) {
        throw config
            .require(key)
            .bad(
                "a list of the X-Forwarded headers that your proxy sets, such as for, proto, host,"
                    + " port, prefix; or forwarded");
      }
      int proxies = header.group(2) == null ? 1 : Integer.parseInt(header.group(2));
      fix =
          switch (header.group(1)) {
            case "forwarded" -> fix.forwarded(proxies);
            case "for" -> fix.xFor(proxies);
            case "proto" -> fix.xProto(proxies);
            case "host" -> fix.xHost(proxies);
            case "port" -> fix.xPort(proxies);
            case "prefix" -> fix.xPrefix(proxies).keepScriptRoot();
            default -> fix.xPrefix(proxies);
          };
    }
    return fix;
  }

  /** Sends a request to one handler or the other, as the client sees it. */
  public Handler dispatch(Handler inside, Handler outside) {
    Handler mounted = behindProxy(inside);
    if (root.isEmpty()) {
      return mounted;
    }
    // A proxy may have taken off the prefix that APPLICATION_ROOT names, or its start.
    Handler unmounted =
        behindProxy(
            request -> {
              Request below = mount(request);
              return below != null ? inside.handle(below) : outside.handle(request);
            });
    return request -> {
      Request below = mount(request);
      return below != null ? mounted.handle(below) : unmounted.handle(request);
    };
  }

  private Handler behindProxy(Handler handler) {
    if (proxy == null) {
      return handler;
    }
    Handler fixing = handler.with(proxy);
    // An app inside another sees the same variables, and must not undo its own mount.
    return request ->
        request.attachment(ApplicationRoot.class) != null
            ? handler.handle(request)
            : fixing.handle(request.toBuilder().attach(this).build());
  }

  /** Null if the request is outside APPLICATION_ROOT. */
  public @Nullable Request mount(Request request) {
    String missing = missingFrom(request.scriptRoot());
    return missing.isEmpty() ? request : request.under(missing);
  }

  /**
   * A container or a dispatcher may already have taken off the prefix, or its start. It is never
   * applied twice.
   */
  private String missingFrom(String scriptRoot) {
    return root.isEmpty() ? "" : UrlPath.merge(scriptRoot, root).substring(scriptRoot.length());
  }
}
