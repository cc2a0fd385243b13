package dev.dewar.toolkit.http.internal;

import static java.util.Objects.requireNonNull;

import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.internal.memory.Busy;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The rules between a handler and the wire, shared by the servlet adapter and the test client. */
public final class Exchange {
  /** A header is found by going through them all, so their number must be small. */
  public static final int MAX_HEADER_LINES = 200;

  public static final String TOO_MANY_HEADER_LINES =
      "The request has more than " + MAX_HEADER_LINES + " header lines.";

  private Exchange() {}

  /** Refuses a path that could step around a container's rules, and else calls the handler. */
  public static Response serve(Handler handler, Request request) {
    String fault = UrlPath.fault(request.rawPath());
    return fault == null ? call(handler, request) : new BadRequest(fault).toResponse(request);
  }

  /** Calls a handler, and turns an HTTP error into its response. */
  public static Response call(Handler handler, Request request) {
    try {
      return orRefusal(
          requireNonNull(handler.handle(request), "A handler returned null instead of a Response."),
          request);
    } catch (HttpException e) {
      return e.toResponse(request);
    } catch (Busy e) {
      return unavailable(e).toResponse(request);
    }
  }

  /** Throws the 412 of a file whose condition still fails, now that its ETag is final. */
  public static Response orRefusal(Response response, Request request) {
    return response.status() == 412 ? response.makeConditional(request) : response;
  }

  public static ServiceUnavailable unavailable(Busy reason) {
    return new ServiceUnavailable(reason.getMessage(), Duration.ofSeconds(5));
  }

  /**
   * Like {@link #call}, and sets headers on whatever is sent: the response, or the server's error
   * page.
   */
  public static Response callAndChange(
      Handler handler, Request request, Consumer<Response> change) {
    Delivery delivery = Delivery.of(request);
    if (delivery != null) {
      delivery.onErrorPage(change);
    }
    Response response = call(handler, request).copy();
    change.accept(response);
    return response;
  }

  public static boolean sendsBody(Request request, Response response) {
    return !request.method().equals("HEAD") && !isBodiless(response);
  }

  /**
   * Hands over the headers to send. Returns the Content-Length that goes with them, or -1 for none.
   */
  public static long sendHeaders(Response response, BiConsumer<String, String> sink) {
    boolean bodiless = isBodiless(response);
    long length = response.contentLength();
    response
        .headers()
        .forEach(
            (name, value) -> {
              // Only of a stream can the handler know the length better than the body does.
              boolean dropped =
                  name.equalsIgnoreCase("Content-Length")
                      ? bodiless || length >= 0
                      : bodiless && name.equalsIgnoreCase("Content-Type");
              if (!dropped) {
                sink.accept(name, value);
              }
            });
    return bodiless ? -1 : length;
  }

  private static boolean isBodiless(Response response) {
    return response.status() == 101 || response.status() == 204 || response.status() == 304;
  }
}
