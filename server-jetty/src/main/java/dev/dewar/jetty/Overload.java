package dev.dewar.jetty;

import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.internal.Logs;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerOptions;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.QoSHandler;
import org.eclipse.jetty.util.Callback;

/**
 * Lets a fixed number of requests into the app. A bounded number more wait, with no thread; the
 * rest get a 503.
 */
final class Overload extends QoSHandler {
  private static final long WARNING_PAUSE = Duration.ofSeconds(10).toNanos();
  private final AtomicLong lastWarning = new AtomicLong(System.nanoTime() - WARNING_PAUSE);

  Overload(Handler app, ServerOptions options) {
    super(app);
    setMaxRequestCount(options.threads());
    setMaxSuspendedRequestCount(options.queueSize());
    // Less than the idle timeout, which would close the connection with no answer.
    setMaxSuspend(options.idleTimeout().dividedBy(2));
  }

  @Override
  protected void reject(Request request, Response response, Callback callback, int status) {
    long last = lastWarning.get();
    if (System.nanoTime() - last >= WARNING_PAUSE
        && lastWarning.compareAndSet(last, System.nanoTime())) {
      Logs.of(Server.class)
          .warn(
              "Refusing requests: all {} threads are busy, and {} requests wait",
              getMaxRequestCount(),
              getSuspendedRequestCount());
    }
    ErrorPages.send(
        new ServiceUnavailable("The server is too busy. Try again soon.", Duration.ofSeconds(1)),
        request,
        response,
        callback);
  }

  @Override
  protected void expireSuspended(Request request, Response response, Callback callback) {
    reject(request, response, callback, 503);
  }
}
