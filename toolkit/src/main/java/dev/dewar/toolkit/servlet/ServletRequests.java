package dev.dewar.toolkit.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.ContentType;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.RequestBuilder;
import dev.dewar.toolkit.http.UnsupportedMediaType;
import dev.dewar.toolkit.http.internal.Delivery;
import dev.dewar.toolkit.http.internal.Embedding;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.bridge.FromClient;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.MappingMatch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Request} from the raw parts of a servlet request, which are the same in every
 * container.
 */
final class ServletRequests {
  private ServletRequests() {}

  static Request read(
      HttpServletRequest from, HttpServletResponse response, @Nullable Embedding server) {
    String uri = from.getRequestURI();
    String fault = UrlPath.fault(uri);
    if (fault != null) {
      throw new BadRequest(fault);
    }
    String mount = from.getServletContext().getContextPath();
    HttpServletMapping mapping = from.getHttpServletMapping();
    if (mapping != null && mapping.getMappingMatch() == MappingMatch.PATH) {
      mount += from.getServletPath();
    }
    int end = endOfMount(uri, mount);
    var request = Request.builder("GET", "/");
    var lines = new HeaderLines(request);
    try {
      request.method(method(from));
      if (server != null) {
        server.readHeaders(from, lines);
      } else {
        lines.readFrom(from);
      }
    } catch (IllegalArgumentException e) {
      throw new BadRequest(e.getMessage());
    }
    if (!lines.hasHost) {
      request.host(Hosts.withPort(from.getServerName(), from.getServerPort()));
    }
    // There is none on a Unix socket, or once the client has left.
    String address = requireNonNullElse(from.getRemoteAddr(), "");
    return request
        .scheme(from.getScheme())
        .scriptRoot(decoded(uri.substring(0, end)))
        .rawPath(uri.substring(end))
        .queryString(requireNonNullElse(from.getQueryString(), ""))
        .remoteAddr(address.startsWith("[") ? address.substring(1, address.length() - 1) : address)
        .body((FromClient) () -> body(from), from.getContentLengthLong())
        .attach(from)
        .attach(response)
        .attach(new Delivery())
        .build();
  }

  /** To a container or a proxy, "delete" is not the DELETE that its rules guard. */
  private static String method(HttpServletRequest from) {
    String method = from.getMethod();
    if (!method.equals(Text.upper(method))) {
      throw new BadRequest("The method " + Text.quote(method) + " is not in upper case.");
    }
    return method;
  }

  /** Copies header lines into a request, up to the limit. */
  private static final class HeaderLines implements BiConsumer<String, String> {
    private final RequestBuilder request;
    private int count;
    private boolean hasHost;

    HeaderLines(RequestBuilder request) {
      this.request = request;
    }

    void readFrom(HttpServletRequest from) {
      // A container may list a name once for each way in which it was spelled.
      var seen = new HashSet<String>();
      for (var names = from.getHeaderNames(); names.hasMoreElements(); ) {
        String name = names.nextElement();
        if (seen.add(Text.lower(name))) {
          from.getHeaders(name).asIterator().forEachRemaining(value -> accept(name, value));
        }
      }
    }

    @Override
    public void accept(String name, String value) {
      if (++count > Exchange.MAX_HEADER_LINES) {
        throw HttpException.of(431, Exchange.TOO_MANY_HEADER_LINES);
      }
      hasHost |= name.equalsIgnoreCase("Host");
      request.addHeader(name, value);
    }
  }

  /** Counts segments, since containers disagree on whether the mount's own spelling is raw. */
  private static int endOfMount(String uri, String mount) {
    int end = 0;
    for (int slash = mount.indexOf('/');
        slash >= 0 && end < uri.length();
        slash = mount.indexOf('/', slash + 1)) {
      while (uri.startsWith("//", end)) {
        end++;
      }
      end = UrlPath.endOfSegment(uri, end);
    }
    return end;
  }

  private static String decoded(String rawMount) {
    return rawMount.isEmpty()
        ? ""
        : Text.split(rawMount, '/').stream()
            .map(segment -> Percent.decode(UrlPath.withoutParameters(segment)))
            .collect(joining("/"));
  }

  private static InputStream body(HttpServletRequest from) {
    try {
      var type = ContentType.parse(requireNonNullElse(from.getHeader("Content-Type"), ""));
      if (!type.mimetype().equals("application/x-www-form-urlencoded")) {
        return from.getInputStream();
      }
      var in = new PushbackInputStream(from.getInputStream());
      int first = in.read();
      if (first >= 0) {
        in.unread(first);
        return in;
      }
      return from.getContentLengthLong() == 0 ? in : recoveredForm(from, type.charset());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A filter that called getParameter() has emptied the body, and the container holds its fields.
   */
  private static InputStream recoveredForm(HttpServletRequest from, Charset charset) {
    if (!charset.canEncode()) {
      throw new UnsupportedMediaType("A form cannot be read as " + charset + ".");
    }
    var body = new StringJoiner("&");
    try (var query =
        Request.builder("GET", "/")
            .queryString(requireNonNullElse(from.getQueryString(), ""))
            .build()) {
      parameters(from)
          .forEach(
              (name, values) ->
                  // The values of the query come first.
                  Stream.of(values)
                      .skip(query.args().getList(name).size())
                      .forEach(
                          value ->
                              body.add(
                                  URLEncoder.encode(name, charset)
                                      + "="
                                      + URLEncoder.encode(value, charset))));
    }
    return new ByteArrayInputStream(body.toString().getBytes(UTF_8));
  }

  private static Map<String, String[]> parameters(HttpServletRequest from) {
    try {
      return from.getParameterMap();
    } catch (RuntimeException e) {
      // The container is stricter about the query than we are. With no length, the body was empty.
      if (from.getContentLengthLong() < 0) {
        return Map.of();
      }
      throw new BadRequest("The form was read by the container, which could not parse it.");
    }
  }
}
