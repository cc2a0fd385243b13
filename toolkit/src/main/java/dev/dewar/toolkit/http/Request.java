package dev.dewar.toolkit.http;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import dev.dewar.toolkit.internal.resources.Closing;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;

/**
 * One HTTP request. It never changes; {@link #toBuilder} makes a changed copy. Each part is parsed
 * when it is first asked for, and a part that is malformed or over a {@linkplain Limits limit}
 * throws the {@link HttpException} that says so. Safe for several threads.
 *
 * <p>A URL is the {@link #scriptRoot}, where the app is mounted, followed by the {@link #path}.
 *
 * <pre>{@code
 * int page = request.args().getInt("page", 1);
 * String title = request.form().require("title");
 * }</pre>
 */
public final class Request implements AutoCloseable {
  final String method;
  final String scheme;
  final String scriptRoot;
  final String rawPath;
  final String queryString;
  final String remoteAddr;
  final Headers headers;
  final RequestBody body;
  final Limits limits;
  final Json json;
  final @Nullable String endpoint;
  final @Nullable String urlRule;
  final Map<String, Object> viewArgs;
  final @Nullable Attached attachments;
  final Closing closing;
  // Threads may race to fill these; the values are immutable and equal.
  private @Nullable String host;
  private @Nullable Params args;
  private @Nullable Params cookies;

  Request(RequestBuilder from, Headers headers, RequestBody body, Closing closing) {
    this.method = from.method;
    this.scheme = from.scheme;
    this.scriptRoot = from.scriptRoot;
    this.rawPath = from.rawPath;
    this.queryString = from.queryString;
    this.remoteAddr = from.remoteAddr;
    this.limits = from.limits;
    this.json = from.json;
    this.endpoint = from.endpoint;
    this.urlRule = from.urlRule;
    this.viewArgs = from.viewArgs;
    this.attachments = from.attachments;
    this.headers = headers;
    this.body = body;
    this.closing = closing;
  }

  /** Starts a request in memory. The target is a path with an optional query, or a whole URL. */
  public static RequestBuilder builder(String method, String target) {
    return new RequestBuilder().method(method).target(target);
  }

  /** Starts a copy, which shares this request's body and ends when this one does. */
  public RequestBuilder toBuilder() {
    return new RequestBuilder(this);
  }

  /**
   * Returns this request as an app mounted at a prefix sees it: the prefix has moved from the path
   * to the script root. Null if the path does not start with the prefix, in whole segments.
   */
  public @Nullable Request under(String prefix) {
    String clean = UrlPath.prefix(prefix);
    int length = UrlPath.lengthOfPrefix(rawPath, clean);
    return length < 0
        ? null
        : toBuilder().scriptRoot(scriptRoot + clean).rawPath(rawPath.substring(length)).build();
  }

  /** Returns the method, in upper case. */
  public String method() {
    return method;
  }

  /** Returns "http" or "https". Behind a proxy it is the proxy's, unless that is trusted. */
  public String scheme() {
    return scheme;
  }

  /** Says whether the scheme is HTTPS. */
  public boolean isSecure() {
    return scheme.equals("https");
  }

  /** Returns the host, with its port unless that is the scheme's default. The client chooses it. */
  public String host() {
    String checked = host;
    if (checked == null) {
      String given = headers.get("Host", "localhost");
      if (!Hosts.isWellFormed(given)) {
        throw new BadRequest("The host " + Text.quote(given) + " is malformed.");
      }
      checked = Hosts.withoutDefaultPort(given, scheme);
      host = checked;
    }
    return checked;
  }

  /** Returns where the app is mounted, decoded: empty, or a path such as {@code /shop}. */
  public String scriptRoot() {
    return scriptRoot;
  }

  /**
   * Returns the decoded path below the script root. Slashes at its start count as one, as in
   * routing.
   */
  public String path() {
    String raw = rawPath.isEmpty() ? "/" : UrlPath.withOneLeadingSlash(rawPath);
    return requireNonNullElse(Percent.decode(raw), raw);
  }

  /**
   * Returns the path below the script root as it was sent; empty if the URL ends at the script
   * root.
   */
  public String rawPath() {
    return rawPath;
  }

  /** Returns the query as it was sent, without the question mark. */
  public String queryString() {
    return queryString;
  }

  /**
   * Returns the URL without its scheme and host: script root, path and query. It is fit for a link.
   */
  public String target() {
    String path =
        Percent.PATH.encode(scriptRoot) + Percent.URL.encode(rawPath.isEmpty() ? "/" : rawPath);
    // In a link, two slashes at the start would name another host.
    return UrlPath.withOneLeadingSlash(path)
        + (queryString.isEmpty() ? "" : "?" + Percent.URL.encode(queryString));
  }

  /** Returns the whole URL, percent-encoded. */
  public String url() {
    return scheme + "://" + host() + target();
  }

  /** Returns the decoded path, a question mark and the query, as Flask's {@code full_path}. */
  public String fullPath() {
    return path() + "?" + queryString;
  }

  /** Returns the URL without its query. */
  public String baseUrl() {
    return Text.split(url(), '?').get(0);
  }

  /** Returns the scheme and the host, with a slash at the end. */
  public String hostUrl() {
    return scheme + "://" + host() + "/";
  }

  /** Returns the URL at which the app is mounted, with a slash at the end. */
  public String urlRoot() {
    return scheme + "://" + host() + Percent.PATH.encode(scriptRoot) + "/";
  }

  /** Returns the Referer header, or null. The client chooses it, so it may lead to any site. */
  public @Nullable String referrer() {
    return headers.get("Referer");
  }

  /** Returns the User-Agent header, which is empty if there is none. */
  public String userAgent() {
    return headers.get("User-Agent", "");
  }

  /** Returns the address of the client, or of the proxy unless {@code ProxyFix} is in use. */
  public String remoteAddr() {
    if (headers.watch != null) {
      headers.watch.address();
    }
    return remoteAddr;
  }

  /** Returns the headers as they were sent, with one character for each byte. */
  public Headers headers() {
    return headers;
  }

  /** Returns the values of the query. */
  public Params args() {
    Params parsed = args;
    if (parsed == null) {
      parsed = FormData.query(queryString);
      args = parsed;
    }
    return parsed;
  }

  /** Returns the cookies, decoded. A malformed cookie never costs the others. */
  public Params cookies() {
    Params parsed = cookies;
    if (parsed == null) {
      parsed = CookieSyntax.parse(headers.linesOf("Cookie"), headers.watch);
      cookies = parsed;
    }
    return parsed;
  }

  /** Returns the text fields of a form body; empty for a body of another type. */
  public Params form() {
    return body.form(contentType(), limits).fields();
  }

  /** Returns the values of the query, followed by those of the form. A GET has only the query's. */
  public Params values() {
    return method.equals("GET") ? args() : args().followedBy(form());
  }

  /** Returns the files of a form that was sent as {@code multipart/form-data}. */
  public MultiMap<FileStorage> files() {
    return body.form(contentType(), limits).files();
  }

  /** Returns the whole body. */
  public byte[] data() {
    return body.bytes(limits, Limit.MAX_CONTENT_LENGTH, 1);
  }

  /** Returns the body in its declared charset, or else UTF-8. */
  public String text() {
    byte[] bytes = body.bytes(limits, Limit.MAX_CONTENT_LENGTH, FormData.COST_OF_TEXT);
    return FormData.decode(bytes, contentType().charset(), "The body");
  }

  /**
   * Returns the body as it arrives. Nothing is kept, so it cannot be read in another way
   * afterwards.
   */
  public InputStream stream() {
    return body.open(limits, false);
  }

  /**
   * Returns the JSON body as maps, lists, strings, numbers and booleans. Another Content-Type is a
   * 415.
   */
  public @Nullable Object json(Json.Option... options) {
    try {
      return json.read(this, Object.class, List.of(options).contains(Json.Option.FORCE));
    } catch (BadRequest | UnsupportedMediaType e) {
      if (List.of(options).contains(Json.Option.SILENT)) {
        return null;
      }
      throw e;
    }
  }

  /**
   * Returns the JSON body as a record or other class. A value that does not fit is a 400 that names
   * it.
   */
  public <T> T json(Class<T> type) {
    return ValueType.boxed(type).cast(json((Type) type));
  }

  /** Returns the JSON body as a generic type: {@code json(new TypeReference<List<Note>>() {})}. */
  @SuppressWarnings("unchecked") // Jackson made it for this very type.
  public <T> T json(TypeReference<T> type) {
    return (T) json(type.getType());
  }

  /** Returns the JSON body as a type that is known only at run time. */
  public Object json(Type type) {
    Object value = json.read(this, type, false);
    if (value == null) {
      throw new BadRequest("The JSON must not be null.");
    }
    return value;
  }

  /** Returns the Content-Type, with an empty type if there is no such header. */
  public ContentType contentType() {
    return ContentType.parse(headers.get("Content-Type", ""));
  }

  /** Returns the Content-Type in lower case, without its parameters. */
  public String mimetype() {
    return contentType().mimetype();
  }

  /** Says whether the Content-Type is one of JSON's. */
  public boolean isJson() {
    return contentType().isJson();
  }

  /** Returns the declared length of the body, or -1. */
  public long contentLength() {
    return body.declaredLength();
  }

  /** Returns the Accept header. */
  public Accept acceptMimetypes() {
    return Accept.parse(Accept.Kind.MIMETYPE, headers.combined("Accept"));
  }

  /** Returns the Accept-Language header. */
  public Accept acceptLanguages() {
    return Accept.parse(Accept.Kind.LANGUAGE, headers.combined("Accept-Language"));
  }

  /** Returns the Accept-Encoding header. */
  public Accept acceptEncodings() {
    return Accept.parse(Accept.Kind.TOKEN, headers.combined("Accept-Encoding"));
  }

  /** Returns the Accept-Charset header. */
  public Accept acceptCharsets() {
    return Accept.parse(Accept.Kind.TOKEN, headers.combined("Accept-Charset"));
  }

  /** Returns the Authorization header; null if it is absent or cannot be decoded. */
  public @Nullable Authorization authorization() {
    return Authorization.parse(headers.get("Authorization", ""));
  }

  /** Returns the Cache-Control header, with no directives if there is none. */
  public CacheControl cacheControl() {
    return CacheControl.parse(headers.combined("Cache-Control"));
  }

  /** Returns the If-Match header, which is empty if there is none. */
  public ETags ifMatch() {
    return ETags.parse(headers.combined("If-Match"));
  }

  /** Returns the If-None-Match header, which is empty if there is none. */
  public ETags ifNoneMatch() {
    return ETags.parse(headers.combined("If-None-Match"));
  }

  /** Returns the If-Modified-Since header; null if it is absent or no date. */
  public @Nullable Instant ifModifiedSince() {
    return headers.getDate("If-Modified-Since");
  }

  /** Returns the Range header; null if it is absent or malformed. */
  public @Nullable Range range() {
    return Range.parse(headers.get("Range", ""));
  }

  /** Returns the limits that the body is held to. */
  public Limits limits() {
    return limits;
  }

  /** Returns the endpoint of the rule that matched; null before routing, or if none did. */
  public @Nullable String endpoint() {
    return endpoint;
  }

  /** Returns the rule that matched as it was written, such as {@code /posts/<int:id>}; or null. */
  public @Nullable String urlRule() {
    return urlRule;
  }

  /** Returns the endpoint up to its last dot; null if it has none. */
  public @Nullable String blueprint() {
    return endpoint == null || !endpoint.contains(".")
        ? null
        : endpoint.substring(0, endpoint.lastIndexOf('.'));
  }

  /** Returns the converted variables and the defaults of the rule that matched. */
  public Map<String, Object> viewArgs() {
    return viewArgs;
  }

  /** Returns a variable of the rule, as text. */
  public String viewArg(String name) {
    return viewArg(name, Object.class).toString();
  }

  /** Returns a variable of the rule, as the type. A value that does not fit the type is a 400. */
  public <T> T viewArg(String name, Class<T> type) {
    Object value = viewArgs.get(name);
    if (value == null) {
      throw new IllegalArgumentException(
          "The rule that matched has no variable "
              + Text.quote(name)
              + ". It has "
              + viewArgs.keySet()
              + ".");
    }
    return Params.convert(value, type, "path value", name);
  }

  /** Returns the last {@linkplain RequestBuilder#attach attached} object of the type, or null. */
  public <T> @Nullable T attachment(Class<T> type) {
    return Attached.find(attachments, type);
  }

  /**
   * Returns an {@link #attachment} that must be there. In a container, {@code HttpServletRequest}
   * and {@code HttpServletResponse} are.
   */
  public <T> T unwrap(Class<T> type) {
    T found = attachment(type);
    if (found == null) {
      throw new IllegalStateException(
          "This request carries no "
              + type.getSimpleName()
              + ". One made in memory has only what was attached to it.");
    }
    return found;
  }

  /** Has something closed when the request ends, after its response is written. */
  public void onClose(AutoCloseable resource) {
    closing.add(resource);
  }

  /** Ends the request and its copies, and deletes their temporary file. The server calls this. */
  @Override
  public void close() {
    closing.close();
  }

  /**
   * Returns the method and the path, fit for a log. The query is left out, since it may hold
   * secrets.
   */
  @Override
  public String toString() {
    return method + " " + Percent.PATH.encode(scriptRoot) + Percent.URL.encode(rawPath);
  }
}
