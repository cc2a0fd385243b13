package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.bridge.ReadWatch;
import dev.dewar.toolkit.internal.resources.Closing;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Collections;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Request} in memory, or a changed copy of one. Forms and JSON are encoded as a
 * client would send them, so they go through the same parsers. For one thread, and one use.
 */
public final class RequestBuilder {
  private static final Pattern ORIGIN = Pattern.compile("(?i)(https?)://([^/?#]*)");

  String method = "GET";
  String scheme = "http";
  String scriptRoot = "";
  String rawPath = "/";
  String queryString = "";
  String remoteAddr = "127.0.0.1";
  Limits limits = Limits.DEFAULT;
  Json json = Json.standard();
  @Nullable String endpoint;
  @Nullable String urlRule;
  Map<String, Object> viewArgs = Map.of();
  @Nullable Attached attachments;
  private final @Nullable Request original;
  private Headers headers;
  private boolean headersShared;
  private @Nullable Supplier<InputStream> content;
  private @Nullable FormEncoder form;

  RequestBuilder() {
    original = null;
    headers = new Headers();
  }

  RequestBuilder(Request from) {
    original = from;
    method = from.method;
    scheme = from.scheme;
    scriptRoot = from.scriptRoot;
    rawPath = from.rawPath;
    queryString = from.queryString;
    remoteAddr = from.remoteAddr;
    limits = from.limits;
    json = from.json;
    endpoint = from.endpoint;
    urlRule = from.urlRule;
    viewArgs = from.viewArgs;
    attachments = from.attachments;
    headers = from.headers;
    headersShared = true;
  }

  /** Sets the method: any token, which is turned into upper case. */
  public RequestBuilder method(String method) {
    if (method.equals(this.method)) {
      return this;
    }
    if (!HeaderSyntax.isToken(method)) {
      throw new IllegalArgumentException(Text.quote(method) + " is not an HTTP method.");
    }
    this.method = Text.upper(method);
    return this;
  }

  /** Sets a path with an optional query, or a whole URL. What a browser would encode is encoded. */
  public RequestBuilder target(String target) {
    if (target.equals("/")) {
      return rawPath(target).queryString("");
    }
    String rest = target;
    if (!target.startsWith("/")) {
      Matcher origin = ORIGIN.matcher(target);
      if (!origin.lookingAt()) {
        throw new IllegalArgumentException(
            "The target " + Text.quote(target) + " must start with '/', 'http://' or 'https://'.");
      }
      scheme(origin.group(1)).host(Percent.asciiHost(origin.group(2)));
      rest = target.substring(origin.end());
    }
    int anchor = rest.indexOf('#');
    rest = Percent.URL.encode(anchor < 0 ? rest : rest.substring(0, anchor));
    int query = rest.indexOf('?');
    String path = query < 0 ? rest : rest.substring(0, query);
    return rawPath(path.isEmpty() ? "/" : path)
        .queryString(query < 0 ? "" : rest.substring(query + 1));
  }

  /** Sets the scheme; by default "http". */
  public RequestBuilder scheme(String scheme) {
    this.scheme = Text.lower(scheme);
    return this;
  }

  /** Sets the Host header. Without one, the host is localhost. */
  public RequestBuilder host(String host) {
    return header("Host", host);
  }

  /** Sets the decoded prefix that stands before the path. */
  public RequestBuilder scriptRoot(String prefix) {
    this.scriptRoot = prefix.isEmpty() ? "" : UrlPath.prefix(prefix);
    return this;
  }

  /** Sets the path below the script root, percent-encoded. */
  public RequestBuilder rawPath(String rawPath) {
    this.rawPath = rawPath;
    return this;
  }

  /** Sets the whole query, percent-encoded. */
  public RequestBuilder queryString(String queryString) {
    this.queryString = queryString;
    return this;
  }

  /** Adds a value to the query. */
  public RequestBuilder query(String name, Object value) {
    return queryString(
        (queryString.isEmpty() ? "" : queryString + "&") + Percent.field(name, value.toString()));
  }

  /** Sets the client's address; by default 127.0.0.1. */
  public RequestBuilder remoteAddr(String address) {
    this.remoteAddr = address;
    return this;
  }

  /** Sets a header, in place of any with that name. */
  public RequestBuilder header(String name, String value) {
    ownHeaders().set(name, value);
    return this;
  }

  /** Adds a line, beside any with that name. */
  public RequestBuilder addHeader(String name, String value) {
    ownHeaders().add(name, value);
    return this;
  }

  /** Removes every line with that name. */
  public RequestBuilder removeHeader(String name) {
    ownHeaders().remove(name);
    return this;
  }

  /** Adds a cookie, spelled as a response would have set it. */
  public RequestBuilder cookie(String name, String value) {
    return addHeader("Cookie", Cookie.of(name, value).pair());
  }

  /** Sets a body in UTF-8. It sets no Content-Type. */
  public RequestBuilder body(String text) {
    return body(text.getBytes(UTF_8));
  }

  /** Sets a body that is a copy of these bytes. */
  public RequestBuilder body(byte[] bytes) {
    byte[] copy = bytes.clone();
    return body(() -> new ByteArrayInputStream(copy), copy.length);
  }

  /** Sets a body that is opened when it is first read. The length is -1 if it is unknown. */
  public RequestBuilder body(Supplier<InputStream> opener, long length) {
    content = opener;
    form = null;
    return length < 0
        ? removeHeader("Content-Length")
        : header("Content-Length", Long.toString(length));
  }

  /** Sends the value as a JSON body. */
  public RequestBuilder json(@Nullable Object value) {
    return header("Content-Type", "application/json").body(json.write(value));
  }

  /** Adds a field to a form body. */
  public RequestBuilder form(String name, Object value) {
    ownForm().add(name, null, "", value.toString().getBytes(UTF_8));
    return this;
  }

  /** Adds a file to a form body, which makes it multipart. */
  public RequestBuilder file(String name, String filename, String contentType, byte[] content) {
    ownForm().add(name, filename, contentType, content);
    return this;
  }

  /** Sets the limits; by default {@link Limits#DEFAULT}. */
  public RequestBuilder limits(Limits limits) {
    this.limits = limits;
    return this;
  }

  /** Sets how the request reads JSON. */
  public RequestBuilder jsonSettings(Json json) {
    this.json = json;
    return this;
  }

  /** Records what a router found. Later changes to the map show in the request. */
  public RequestBuilder matched(String endpoint, Map<String, Object> viewArgs) {
    this.endpoint = endpoint;
    this.viewArgs = Collections.unmodifiableMap(viewArgs);
    return this;
  }

  /** Records the rule that a router found, as it was written. */
  public RequestBuilder urlRule(String rule) {
    this.urlRule = rule;
    return this;
  }

  /** Lets an object travel with the request, for {@link Request#unwrap} to find by its type. */
  public RequestBuilder attach(Object attachment) {
    if (attachment instanceof ReadWatch watch) {
      ownHeaders().watch = watch;
    }
    attachments = new Attached(attachment, attachments);
    return this;
  }

  /** Makes the request. Close the request unless it is a copy, which ends with its original. */
  public Request build() {
    if (form != null) {
      form.writeTo(this, headers.get("Content-Type", "").startsWith("multipart/form-data"));
    }
    if (!headers.containsKey("Host")) {
      host("localhost");
    }
    headersShared = true;
    if (original != null && content == null) {
      return new Request(this, headers, original.body, original.closing);
    }
    var body =
        new RequestBody(
            content == null ? InputStream::nullInputStream : content,
            Text.digits(headers.get("Content-Length", "")));
    Closing closing = original == null ? new Closing() : original.closing;
    closing.add(body);
    return new Request(this, headers, body, closing);
  }

  private Headers ownHeaders() {
    if (headersShared) {
      headers = new Headers(headers);
      headersShared = false;
    }
    return headers;
  }

  private FormEncoder ownForm() {
    if (form == null) {
      form = new FormEncoder();
    }
    return form;
  }
}
