package dev.dewar.internal.dispatch;

import dev.dewar.internal.context.ContextState;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.logging.Logs;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/**
 * Gives each request an id, in its answer and in the log's lines. One that a proxy sent is kept.
 */
final class RequestIds implements Middleware {
  private static final String HEADER = "X-Request-Id";
  private static final String FIELD = "request_id";
  private static final Pattern HARMLESS = Pattern.compile("[\\w.:-]{1,64}");

  @Override
  public Handler wrap(Handler next) {
    return request -> {
      String id = idOf(request);
      Runnable undo = Logs.withField(FIELD, id);
      try {
        return Exchange.callAndChange(next, request, response -> response.header(HEADER, id));
      } finally {
        undo.run();
      }
    };
  }

  private static String idOf(Request request) {
    String given = request.headers().get(HEADER);
    if (given != null && HARMLESS.matcher(given).matches()) {
      return given;
    }
    return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
  }

  /** Has the id follow a context to its stream and its wrapped tasks. */
  static void follow(ContextState context) {
    String id = Logs.fields().get(FIELD);
    if (id != null) {
      context.onResume(() -> Logs.withField(FIELD, id));
    }
  }
}
