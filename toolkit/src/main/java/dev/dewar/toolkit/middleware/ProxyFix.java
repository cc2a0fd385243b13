package dev.dewar.toolkit.middleware;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.RequestBuilder;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import java.util.List;
import java.util.Optional;

/**
 * Takes the client's address, scheme, host, port and prefix from X-Forwarded headers. For each
 * header, say how many proxies in front of the app set it; with 0 it is ignored. A client can send
 * these headers too, so a count that is too high lets it forge them. Immutable.
 *
 * <pre>{@code
 * app.with(new ProxyFix().xHost(1).xPrefix(1))
 * }</pre>
 */
public final class ProxyFix implements Middleware {
  private final int xFor;
  private final int xProto;
  private final int xHost;
  private final int xPort;
  private final int xPrefix;
  private final boolean keepsScriptRoot;
  private final int forwarded;

  /** Trusts one proxy for X-Forwarded-For and X-Forwarded-Proto, and none for the others. */
  public ProxyFix() {
    this(1, 1, 0, 0, 0, false, 0);
  }

  private ProxyFix(
      int xFor,
      int xProto,
      int xHost,
      int xPort,
      int xPrefix,
      boolean keepsScriptRoot,
      int forwarded) {
    if (xFor < 0 || xProto < 0 || xHost < 0 || xPort < 0 || xPrefix < 0 || forwarded < 0) {
      throw new IllegalArgumentException("A number of proxies cannot be negative.");
    }
    this.xFor = xFor;
    this.xProto = xProto;
    this.xHost = xHost;
    this.xPort = xPort;
    this.xPrefix = xPrefix;
    this.keepsScriptRoot = keepsScriptRoot;
    this.forwarded = forwarded;
  }

  /** Says how many proxies set X-Forwarded-For, the client's address. */
  public ProxyFix xFor(int proxies) {
    return new ProxyFix(proxies, xProto, xHost, xPort, xPrefix, keepsScriptRoot, forwarded);
  }

  /** Says how many proxies set X-Forwarded-Proto, the scheme. */
  public ProxyFix xProto(int proxies) {
    return new ProxyFix(xFor, proxies, xHost, xPort, xPrefix, keepsScriptRoot, forwarded);
  }

  /** Says how many proxies set X-Forwarded-Host. */
  public ProxyFix xHost(int proxies) {
    return new ProxyFix(xFor, xProto, proxies, xPort, xPrefix, keepsScriptRoot, forwarded);
  }

  /** Says how many proxies set X-Forwarded-Port. */
  public ProxyFix xPort(int proxies) {
    return new ProxyFix(xFor, xProto, xHost, proxies, xPrefix, keepsScriptRoot, forwarded);
  }

  /**
   * Says how many proxies set X-Forwarded-Prefix. The prefix replaces the script root: it is where
   * the client sees the app.
   */
  public ProxyFix xPrefix(int proxies) {
    return new ProxyFix(xFor, xProto, xHost, xPort, proxies, keepsScriptRoot, forwarded);
  }

  /**
   * Puts the prefix before the script root instead, for a proxy that only strips it. What the two
   * share counts once.
   */
  public ProxyFix keepScriptRoot() {
    return new ProxyFix(xFor, xProto, xHost, xPort, xPrefix, true, forwarded);
  }

  /**
   * Says how many proxies set the header Forwarded (RFC 7239), which has the client's address, the
   * scheme and the host. Such a proxy passes a client's X-Forwarded-For and -Proto on, so with a
   * count above 0 this stops trusting those two. To trust them as well, name them afterwards.
   */
  public ProxyFix forwarded(int proxies) {
    return proxies == 0
        ? new ProxyFix(xFor, xProto, xHost, xPort, xPrefix, keepsScriptRoot, 0)
        : new ProxyFix(0, 0, xHost, xPort, xPrefix, keepsScriptRoot, proxies);
  }

  @Override
  public Handler wrap(Handler next) {
    return request -> next.handle(fix(request));
  }

  private Request fix(Request request) {
    RequestBuilder fixed = request.toBuilder();
    Forwarded hop = Forwarded.of(request, forwarded);
    trusted(request, "For", xFor).or(hop::client).ifPresent(fixed::remoteAddr);
    trusted(request, "Proto", xProto)
        .map(value -> scheme("X-Forwarded-Proto", value))
        .or(() -> hop.get("proto").map(value -> scheme("The proto of Forwarded", value)))
        .ifPresent(fixed::scheme);
    String host =
        trusted(request, "Host", xHost)
            .or(() -> hop.get("host"))
            .orElse(request.headers().get("Host", "localhost"));
    fixed.host(
        trusted(request, "Port", xPort)
            .map(port -> Hosts.withoutPort(host) + ":" + port)
            .orElse(host));
    trusted(request, "Prefix", xPrefix)
        .map(ProxyFix::prefix)
        .map(prefix -> keepsScriptRoot ? UrlPath.merge(prefix, request.scriptRoot()) : prefix)
        .ifPresent(fixed::scriptRoot);
    return fixed.build();
  }

  /** Each proxy appends its value, so only those at the end are not the client's own. */
  private static Optional<String> trusted(Request request, String name, int proxies) {
    // Quotes mean nothing here: a client could open one to swallow what the proxy appends.
    List<String> values =
        Text.split(String.join(",", request.headers().getList("X-Forwarded-" + name)), ',');
    return proxies == 0 || values.size() < proxies
        ? Optional.empty()
        : Optional.of(HeaderSyntax.unquote(values.get(values.size() - proxies).trim()))
            .filter(value -> !value.isEmpty());
  }

  private static String scheme(String source, String value) {
    return switch (Text.lower(value)) {
      case "http", "ws" -> "http";
      case "https", "wss" -> "https";
      default ->
          throw new BadRequest(source + " must be http or https, not " + Text.quote(value) + ".");
    };
  }

  private static String prefix(String value) {
    String raw = UrlPath.prefix(new String(value.getBytes(ISO_8859_1), UTF_8));
    String fault = UrlPath.fault(raw);
    if (fault != null) {
      throw new BadRequest("X-Forwarded-Prefix is refused. " + fault);
    }
    return requireNonNull(Percent.decode(raw));
  }
}
