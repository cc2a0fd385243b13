package dev.dewar.toolkit.middleware;

import dev.dewar.toolkit.http.Accept;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Headers;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.io.IOException;
import java.io.OutputStream;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/**
 * Compresses text, JSON, XML and scripts for the clients that take gzip. A streamed body is still
 * sent at each flush. Immutable.
 *
 * <p>The size of a compressed page can give away a secret in it, if the page also repeats text that
 * an attacker chose (BREACH). Give such a response {@code Cache-Control: no-transform}.
 */
public final class Gzip implements Middleware {
  private static final int MIN_LENGTH = 1024;
  private static final Pattern COMPRESSIBLE =
      Pattern.compile("text/(?!event-stream).*|.*[/+](json|x-ndjson|xml|javascript|wasm)");

  /** Leaves a body alone that is known to be under 1 KiB. */
  public Gzip() {}

  @Override
  public Handler wrap(Handler next) {
    return request -> {
      Response response = Exchange.call(next, request);
      if (!suits(response)) {
        return response;
      }
      Response varied = response.copy().vary("Accept-Encoding");
      Accept accepted = request.acceptEncodings();
      return !accepted.values().isEmpty() && accepted.quality("gzip") > 0
          ? compress(varied, request)
          : varied;
    };
  }

  private static boolean suits(Response response) {
    Headers headers = response.headers();
    long length = response.contentLength();
    return (length < 0 || length >= MIN_LENGTH || response.status() == 304)
        && !headers.containsKey("Content-Encoding")
        && !headers.containsKey("Content-Range")
        && !headers.get("Cache-Control", "").contains("no-transform")
        && COMPRESSIBLE.matcher(response.mimetype()).matches();
  }

  private static Response compress(Response response, Request request) {
    // The bytes differ from those that the tag names, so it no longer serves for a range.
    String tag = response.headers().get("ETag", "");
    // A 304 repeats the client's tag, which is strong if the body was too short to compress.
    if (tag.startsWith("\"")
        && !(response.status() == 304
            && request.ifNoneMatch().contains(HeaderSyntax.unquote(tag)))) {
      response.header("ETag", "W/" + tag);
    }
    if (response.status() == 304) {
      return response;
    }
    boolean inMemory = !response.isStreamed();
    response
        .removeHeader("Accept-Ranges")
        .header("Content-Encoding", "gzip")
        .wrapBody(
            body ->
                out -> {
                  var zipped = new Compressor(out);
                  try {
                    body.writeTo(zipped);
                    zipped.finish();
                  } finally {
                    zipped.free();
                  }
                });
    return inMemory ? response.data(response.data()) : response;
  }

  private static final class Compressor extends GZIPOutputStream {
    Compressor(OutputStream out) throws IOException {
      super(out, 8192, true);
    }

    /** Writes no trailer, which would make a body that failed look whole. */
    @Override
    public void close() {}

    void free() {
      def.end();
    }
  }
}
