package dev.dewar.jetty;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.Text;
import java.nio.ByteBuffer;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Gives the errors that Jetty finds itself the toolkit's pages, which never show an exception. */
final class ErrorPages implements Request.Handler {
  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    int status = response.getStatus() < 400 ? 500 : response.getStatus();
    String reason =
        request.getAttribute(ErrorHandler.ERROR_MESSAGE) instanceof String text ? text : null;
    send(HttpException.of(status, describe(status, reason)), request, response, callback);
    return true;
  }

  private static @Nullable String describe(int status, @Nullable String reason) {
    if (status == 414 || (status == 431 && !Exchange.TOO_MANY_HEADER_LINES.equals(reason))) {
      return "The URL and the headers are larger than the server takes (MAX_HEADER_SIZE).";
    }
    return status < 500 ? reason : null;
  }

  static void send(HttpException error, Request request, Response response, Callback callback) {
    String accept = requireNonNullElse(request.getHeaders().get("Accept"), "");
    try (var asked =
            dev.dewar.toolkit.http.Request.builder("GET", "/")
                .header("Accept", Text.isAscii(accept) ? accept : "")
                .build();
        var page = error.toResponse(asked)) {
      response.setStatus(page.status());
      page.headers().forEach(response.getHeaders()::put);
      UnreadBody.discard(request, response);
      response.write(true, ByteBuffer.wrap(page.data()), callback);
    }
  }
}
