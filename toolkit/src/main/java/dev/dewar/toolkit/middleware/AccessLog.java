package dev.dewar.toolkit.middleware;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Delivery;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.internal.syntax.Percent;
import java.util.ArrayList;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Logs one line for each request, once its response is written: address, method, path, status,
 * bytes and time. The query is left out, since it often holds tokens. Immutable.
 *
 * <pre>127.0.0.1 "GET /posts/7" 200 5120 3.2ms</pre>
 */
public final class AccessLog implements Middleware {
  /** The log's fields, such as the request's id, are gone from the thread when the line is due. */
  private record Start(long nanos, @Nullable Map<String, String> fields) {}

  private final Consumer<String> sink;

  /** Logs at INFO, under this class's name. */
  public AccessLog() {
    this(Logs.of(AccessLog.class)::info);
  }

  /** Gives each line to the sink, from many threads at once. */
  public AccessLog(Consumer<String> sink) {
    this.sink = sink;
  }

  @Override
  public Handler wrap(Handler next) {
    return request -> {
      var start = new Start(System.nanoTime(), Logs.fields().getCopyOfContextMap());
      Delivery delivery = Delivery.of(request);
      if (delivery != null) {
        // The server knows what was really sent, which is not the response if its body failed.
        request.onClose(() -> log(request, delivery.status(), delivery.bytes(), start));
        return next.handle(request);
      }
      Response response;
      try {
        response = Exchange.call(next, request).copy();
      } catch (RuntimeException | Error e) {
        log(request, 500, -1, start);
        throw e;
      }
      return response.onClose(
          () ->
              log(
                  request,
                  response.status(),
                  Exchange.sendsBody(request, response) ? response.contentLength() : 0,
                  start));
    };
  }

  private void log(Request request, int status, long bytes, Start start) {
    var undo = new ArrayList<Runnable>();
    if (start.fields != null) {
      start.fields.forEach((name, value) -> undo.add(Logs.withField(name, value)));
    }
    try {
      sink.accept(line(request, status, bytes, start.nanos));
    } finally {
      undo.forEach(Runnable::run);
    }
  }

  private static String line(Request request, int status, long bytes, long start) {
    long tenths = (System.nanoTime() - start) / 100_000;
    return Percent.URL.encode(request.remoteAddr())
        + " \""
        + request
        + "\" "
        + status
        + " "
        + (bytes < 0 ? "-" : Long.toString(bytes))
        + " "
        + tenths / 10
        + "."
        + tenths % 10
        + "ms";
  }
}
