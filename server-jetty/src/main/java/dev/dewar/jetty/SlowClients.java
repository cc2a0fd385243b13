package dev.dewar.jetty;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/**
 * Counts the requests in flight, and ends a body that trickles. Jetty's idle timeout starts again
 * at each byte, so it catches only clients that are silent.
 */
final class SlowClients extends Handler.Wrapper {
  private static final long MIN_BYTES_PER_SECOND = 256;

  private final LongAdder inFlight = new LongAdder();
  private final WaitingClients waiting;
  private final Duration timeout;

  SlowClients(Handler next, WaitingClients waiting, Duration timeout) {
    super(next);
    this.waiting = waiting;
    this.timeout = timeout;
  }

  long inFlight() {
    return inFlight.sum();
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    WaitingClients.Client client = waiting.of(request.getConnectionMetaData().getConnection());
    client.requestBegan();
    inFlight.increment();
    Request.addCompletionListener(
        request,
        failure -> {
          client.requestEnded();
          inFlight.decrement();
        });
    return super.handle(new PacedBody(request), response, callback);
  }

  /** Counts only the time spent waiting for the client, so a slow app never gets its client cut. */
  private final class PacedBody extends Request.Wrapper {
    private long allowance = timeout.toNanos();
    private long waitingSince;
    private boolean waiting;

    PacedBody(Request request) {
      super(request);
    }

    @Override
    public void demand(Runnable callback) {
      if (!waiting) {
        waitingSince = System.nanoTime();
        waiting = true;
      }
      super.demand(callback);
    }

    @Override
    public Content.@Nullable Chunk read() {
      if (waiting) {
        allowance -= System.nanoTime() - waitingSince;
        waiting = false;
      }
      if (allowance < 0) {
        return Content.Chunk.from(new TimeoutException("The body arrives too slowly."), true);
      }
      Content.Chunk chunk = super.read();
      if (chunk != null) {
        // Capped, so that a fast start buys no hours of trickling.
        allowance =
            Math.min(
                timeout.toNanos(),
                allowance + TimeUnit.SECONDS.toNanos(chunk.remaining()) / MIN_BYTES_PER_SECOND);
      }
      return chunk;
    }
  }
}
