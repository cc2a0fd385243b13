package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.syntax.HttpDates;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers conditional and range requests, in the order of RFC 9110, section 13.2.2. It keeps the
 * whole body, since the answer changes if the response gets another ETag.
 */
record Conditions(Request request, Content whole) {
  record Answer(int status, Content content) {}

  private static final List<String> HEADERS =
      List.of("If-None-Match", "If-Modified-Since", "Range", "If-Match", "If-Unmodified-Since");

  static boolean areIn(Request request) {
    // Other methods have done their work by the time there is a response to compare.
    return (request.method().equals("GET") || request.method().equals("HEAD"))
        && HEADERS.stream().anyMatch(request.headers()::containsKey);
  }

  /** For a range it also sets Content-Range; or it closes the response, and throws a 416. */
  Answer answer(Response response) {
    // No client can name this tag, so with no ETag only * matches.
    String etag = response.headers().get("ETag", "\n");
    Instant modified = response.headers().getDate("Last-Modified");
    if (!mayProceed(request, etag, modified)) {
      return new Answer(412, Content.EMPTY);
    }
    if (isCached(request, etag, modified)) {
      return new Answer(304, Content.EMPTY);
    }
    boolean ranged =
        request.headers().containsKey("Range")
            && "bytes".equals(response.headers().get("Accept-Ranges"))
            && whole.length() > 0
            && isSameVersion(request.headers().get("If-Range"), etag, modified);
    return ranged ? range(request.range(), response) : new Answer(200, whole);
  }

  private static boolean mayProceed(Request request, String etag, @Nullable Instant modified) {
    ETags wanted = request.ifMatch();
    if (!wanted.isEmpty()) {
      return wanted.contains(ETags.isWeak(etag) ? etag : ETags.bare(etag));
    }
    Instant since = request.headers().getDate("If-Unmodified-Since");
    return since == null || modified == null || !modified.isAfter(since);
  }

  private static boolean isCached(Request request, String etag, @Nullable Instant modified) {
    ETags cached = request.ifNoneMatch();
    if (!cached.isEmpty()) {
      return cached.containsWeak(ETags.bare(etag));
    }
    Instant since = request.ifModifiedSince();
    return since != null && modified != null && !modified.isAfter(since);
  }

  private static boolean isSameVersion(
      @Nullable String ifRange, String etag, @Nullable Instant modified) {
    return ifRange == null
        || (ifRange.equals(etag) && !ETags.isWeak(etag))
        || (modified != null && modified.equals(HttpDates.parse(ifRange)));
  }

  private Answer range(@Nullable Range range, Response response) {
    // A server may answer any range request with the whole content.
    if (range != null && (!range.unit().equals("bytes") || range.spans().size() > 1)) {
      return new Answer(200, whole);
    }
    Range.Span span = range == null ? null : range.spans().get(0).within(whole.length());
    if (span == null) {
      response.close();
      throw new RequestedRangeNotSatisfiable(whole.length());
    }
    response.header("Content-Range", "bytes " + span + "/" + whole.length());
    return new Answer(206, whole.slice(span.first(), span.last() - span.first() + 1));
  }
}
