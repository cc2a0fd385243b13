package dev.dewar.jetty;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.NegotiatingServerConnection;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/**
 * Ends the connections of clients that trickle. Jetty's idle timeout starts again at each byte, so
 * it catches only those that are silent.
 */
final class SlowClients extends Handler.Wrapper implements Connection.Listener {
  private static final long MIN_BYTES_PER_SECOND = 256;
  private static final long QUIET_NANOS = 500_000_000;

  private static final class Usage {
    final AtomicInteger requests = new AtomicInteger();
    volatile long lastEnd = System.nanoTime();
    // For the thread that stops the server.
    long bytesSeen = -1;
    long quietSince;
  }

  private final Map<Connection, Usage> connections = new ConcurrentHashMap<>();
  private final LongAdder inFlight = new LongAdder();

  private final Duration timeout;

  SlowClients(Handler next, Connector connector, Duration timeout) {
    super(next);

    this.timeout = timeout;
    connector.addEventListener(this);
  }

  @Override
  public void onOpened(Connection connection) {
    // A WebSocket has a timeout of its own, and TLS ends with the connection inside it.
    if (connection instanceof ConnectionMetaData
        || connection instanceof NegotiatingServerConnection) {
      connections.put(connection, new Usage());
    }
  }

  @Override
  public void onClosed(Connection connection) {
    connections.remove(connection);
  }

  @Override
  protected void doStart() throws Exception {
    super.doStart();
    sweep();
  }

  private void sweep() {
    // One timeout for a kept connection to be used again, and one for the headers to arrive.
    long now = System.nanoTime();
    connections.forEach(
        (connection, usage) -> {
          if (usage.requests.get() == 0 && now - usage.lastEnd > 2 * timeout.toNanos()) {
            connection.getEndPoint().close();
          }
        });
    getServer().getScheduler().schedule(this::sweep, timeout.dividedBy(4));
  }

  /**
   * While the server stops, closes each connection that has been silent for half a second. One of
   * HTTP/2 is left to end by GOAWAY: its client acknowledges the last response while reading it,
   * and would get a reset for that.
   */
  void closeQuiet() {
    long now = System.nanoTime();
    connections.forEach(
        (connection, usage) -> {
          if (usage.requests.get() > 0 || usage.bytesSeen != connection.getBytesIn()) {
            usage.bytesSeen = connection.getBytesIn();
            usage.quietSince = now;
          } else if (now - usage.quietSince > QUIET_NANOS
              && !(connection instanceof ConnectionMetaData about
                  && about.getHttpVersion() == HttpVersion.HTTP_2)) {
            connection.getEndPoint().close();
          }
        });
  }

  long inFlight() {
    return inFlight.sum();
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    Usage known = connections.get(request.getConnectionMetaData().getConnection());
    Usage usage = known != null ? known : new Usage();
    usage.requests.incrementAndGet();
    inFlight.increment();
    Request.addCompletionListener(
        request,
        failure -> {
          usage.lastEnd = System.nanoTime();
          usage.requests.decrementAndGet();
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
