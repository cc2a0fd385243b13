package dev.dewar.testing;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.RequestBuilder;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.bridge.RequestProbe;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.internal.syntax.Percent;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A browser for tests. It keeps cookies, and its requests go through the same parsers as on a
 * server. An exception that the handler does not turn into a response reaches the test; for a Dewar
 * app that is so when TESTING is on. For one thread at a time.
 *
 * <pre>{@code
 * var client = new TestClient(app).followRedirects(true);
 * var page = client.post("/login", request -> request.form("name", "Ada"));
 * }</pre>
 */
public final class TestClient {
  private static final int MAX_REDIRECTS = 20;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final Handler handler;
  private final CookieJar jar;
  private URI base;
  private URI page;
  private boolean followRedirects;
  private final List<String> unreadDocuments = new ArrayList<>();
  private final List<ApiCheck> apiChecks = new ArrayList<>();

  /** Makes a client with no cookies yet. */
  public TestClient(Handler handler) {
    this.handler = handler;
    jar = new CookieJar(() -> base.getRawAuthority());
    base = URI.create("http://" + AppAddress.of(handler).host() + "/");
    page = base;
  }

  /**
   * Sets where the app is, by default its SERVER_NAME or else {@code http://localhost}. A path in
   * the URL mounts the app there, as a container would; the targets of requests are then relative
   * to it.
   */
  public TestClient baseUrl(String url) {
    if (!url.matches("(?i)https?://.+")) {
      throw new IllegalArgumentException(
          "A base URL starts with http:// or https://, unlike " + Text.quote(url) + ".");
    }
    base = URI.create(Percent.uri(url).replaceFirst("/*$", "/"));
    page = base;
    return this;
  }

  /**
   * Sets whether redirects are followed, which by default they are not. A redirect to another site
   * is never followed.
   */
  public TestClient followRedirects(boolean follow) {
    followRedirects = follow;
    return this;
  }

  /**
   * Checks every request and answer against the OpenAPI document that the app serves at this
   * target, such as {@code /api/openapi.json}. A mismatch throws an {@link AssertionError}. A bad
   * request is one only if the app accepts it. Paths that the document lacks, and streams, are not
   * checked.
   */
  public TestClient checkOpenApi(String target) {
    unreadDocuments.add(target);
    return this;
  }

  private ApiCheck read(String target) {
    TestResponse document =
        exchange(request("GET", absolute(target), request -> {}), List.of(), null);
    if (!document.text().contains("\"openapi\"") || document.status() != 200) {
      throw new IllegalStateException(
          "There is no OpenAPI document at "
              + target
              + ": the answer was "
              + document.status()
              + " with "
              + document.mimetype()
              + ".");
    }
    return new ApiCheck(document.data());
  }

  private TestResponse checked(Request request, List<TestResponse> history) {
    // Not before the first request, since reading a document starts the app.
    while (!unreadDocuments.isEmpty()) {
      apiChecks.add(read(unreadDocuments.get(0)));
      unreadDocuments.remove(0);
    }
    if (apiChecks.isEmpty()) {
      return exchange(request, history, null).buffered();
    }
    try (Request copy = ApiCheck.copyOf(request)) {
      TestResponse response = exchange(request, history, null).buffered();
      Request mounted = copy.under(base.getPath());
      if (mounted != null) {
        apiChecks.forEach(check -> check.verify(mounted, response));
      }
      return response;
    }
  }

  /** Returns the cookies that it has been sent. */
  public CookieJar cookies() {
    return jar;
  }

  /** Sends a GET. The target is a path with an optional query, or a whole URL. */
  public TestResponse get(String target) {
    return get(target, request -> {});
  }

  /** Sends a GET, with a query, headers or cookies. */
  public TestResponse get(String target, Consumer<RequestBuilder> details) {
    return open("GET", target, details);
  }

  /** Sends a POST with no body. */
  public TestResponse post(String target) {
    return post(target, request -> {});
  }

  /** Sends a POST, with a form, files, JSON or another body. */
  public TestResponse post(String target, Consumer<RequestBuilder> details) {
    return open("POST", target, details);
  }

  /** Sends a PUT. */
  public TestResponse put(String target, Consumer<RequestBuilder> details) {
    return open("PUT", target, details);
  }

  /** Sends a PATCH. */
  public TestResponse patch(String target, Consumer<RequestBuilder> details) {
    return open("PATCH", target, details);
  }

  /** Sends a DELETE with no body. */
  public TestResponse delete(String target) {
    return delete(target, request -> {});
  }

  /** Sends a DELETE, with headers or a body. */
  public TestResponse delete(String target, Consumer<RequestBuilder> details) {
    return open("DELETE", target, details);
  }

  /** Sends a HEAD, whose response has no body. */
  public TestResponse head(String target) {
    return open("HEAD", target, request -> {});
  }

  /** Sends an OPTIONS. */
  public TestResponse options(String target) {
    return open("OPTIONS", target, request -> {});
  }

  /** Sends any request, and reads the whole response. */
  public TestResponse open(String method, String target, Consumer<RequestBuilder> details) {
    return navigate(method, absolute(target), details);
  }

  /**
   * Gets a link as a browser would from the last page. Unlike a target, a link already holds the
   * app's prefix.
   */
  public TestResponse follow(String link) {
    return navigate("GET", resolve(link).toString(), request -> {});
  }

  /**
   * Sends a request whose answer is made only as it is read, and follows no redirect. Close the
   * response.
   */
  public TestResponse stream(String method, String target, Consumer<RequestBuilder> details) {
    return exchange(request(method, absolute(target), details), List.of(), null);
  }

  /** Returns a copy of the session that the app at the base URL would see now. */
  public Map<String, @Nullable Object> session() {
    var copy = new LinkedHashMap<String, @Nullable Object>();
    editSession(copy::putAll);
    return copy;
  }

  /** Changes the session, as a view would, and keeps the cookie. No hook or view runs. */
  @SuppressWarnings("unchecked") // The probe is given the framework's Session, which is such a map.
  public void editSession(Consumer<Map<String, @Nullable Object>> change) {
    var done = new AtomicBoolean();
    String root = AppAddress.of(handler).root() + "/";
    TestResponse response =
        exchange(
                request(
                    "GET", absolute(base.getRawPath().endsWith(root) ? "/" : root), request -> {}),
                List.of(),
                session -> {
                  change.accept((Map<String, @Nullable Object>) session);
                  done.set(true);
                })
            .buffered();
    if (!done.get() || response.status() >= 400) {
      throw new IllegalStateException(
          "The session of a Dewar app at "
              + base
              + " could not be edited; the answer was "
              + response.status()
              + ". Check SECRET_KEY, and if the app is mounted at a prefix, give that in baseUrl.");
    }
    if (!response.request().isSecure()
        && response.headers().getList("Set-Cookie").stream().anyMatch(CookieJar::isSecure)) {
      throw new IllegalStateException(
          "The session cookie is Secure, so a browser at "
              + base
              + " would drop it. Give the client a baseUrl with https.");
    }
  }

  private String absolute(String target) {
    return target.startsWith("/") ? base + target.substring(1) : target;
  }

  private URI resolve(String link) {
    String reference = Percent.uri(link).replaceAll("%(?!\\p{XDigit}{2})", "%25");
    // URI.resolve would drop the last segment before a reference with no path.
    return reference.matches("([?#].*)?")
        ? URI.create(
            page.toString().replaceFirst(reference.startsWith("?") ? "[?#].*" : "#.*", "")
                + reference)
        : page.resolve(reference);
  }

  private TestResponse navigate(String method, String url, Consumer<RequestBuilder> details) {
    var history = new ArrayList<TestResponse>();
    Request request = request(method, url, details);
    while (true) {
      TestResponse response = checked(request, history);
      String location = response.headers().get("Location");
      if (!followRedirects
          || location == null
          || !REDIRECTS.contains(response.status())
          || !isSameSite(resolve(location))) {
        return response;
      }
      history.add(response);
      if (history.size() > MAX_REDIRECTS) {
        throw new IllegalStateException(
            "More than " + MAX_REDIRECTS + " redirects; the last was to " + location + ".");
      }
      request = redirected(request, response.status(), resolve(location), details);
    }
  }

  private Request redirected(Request from, int status, URI to, Consumer<RequestBuilder> details) {
    boolean keepsMethod =
        status >= 307
            || from.method().equals("HEAD")
            || (status != 303 && !from.method().equals("POST"));
    String method = keepsMethod ? from.method() : "GET";
    return request(
        method,
        to.toString(),
        next -> {
          details.accept(next);
          if (!keepsMethod) {
            next.body(InputStream::nullInputStream, -1).removeHeader("Content-Type");
          }
          next.method(method).target(to.toString());
        });
  }

  private boolean isSameSite(URI target) {
    String there = Hosts.withoutPort(requireNonNullElse(target.getRawAuthority(), ""));
    String here = page.getRawAuthority();
    return Hosts.subdomain(there, here) != null
        || Hosts.subdomain(here, there) != null
        || Hosts.subdomain(there, base.getRawAuthority()) != null;
  }

  private static Request request(String method, String url, Consumer<RequestBuilder> details) {
    RequestBuilder builder = Request.builder(method, url);
    details.accept(builder);
    return builder.build();
  }

  private TestResponse exchange(
      Request written, List<TestResponse> history, @Nullable Consumer<Object> sessionEdit) {
    var seen = new CopyOnWriteArrayList<Object>();
    RequestBuilder builder = written.toBuilder().attach(new RequestProbe(seen::add, sessionEdit));
    String cookies = jar.headerFor(written);
    if (!cookies.isEmpty()) {
      // After the request's own, which so win over those of the same name.
      builder.addHeader("Cookie", cookies);
    }
    Request request = builder.build();
    try {
      Response response =
          Exchange.serve(
              wire -> {
                Request mounted = wire.under(base.getPath());
                return mounted == null ? new NotFound().toResponse(wire) : handler.handle(mounted);
              },
              request);
      response.headers().getList("Set-Cookie").forEach(header -> jar.receive(header, request));
      if (sessionEdit == null && Hosts.isWellFormed(request.headers().get("Host", ""))) {
        page = URI.create(request.url().replaceAll("%(?!\\p{XDigit}{2})", "%25"));
      }
      return new TestResponse(request, response, history, seen);
    } catch (Throwable e) {
      request.close();
      throw e;
    }
  }
}
