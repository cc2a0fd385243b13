package dev.dewar.jetty;

import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.internal.logging.RareWarning;
import dev.dewar.toolkit.server.Server;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.server.NegotiatingServerConnection;

/**
 * Closes connections that have no request in flight: those that take too long over their headers,
 * and the largest and oldest when together they take too much memory.
 */
final class WaitingClients implements Connection.Listener {
  // The heap that an idle connection takes, and what TLS and HTTP/2 add at the most.
  private static final int CONNECTION_BYTES = 3 * 1024;
  private static final int TLS_BYTES = 16 * 1024;
  private static final int HTTP2_BYTES = 16 * 1024;

  private static final long QUIET_NANOS = 500_000_000;

  /** One connection. */
  final class Client {
    private final int ownBytes;
    private final AtomicInteger requests = new AtomicInteger();
    private volatile long lastEnd = System.nanoTime();
    private volatile long headerBytes;
    private volatile boolean closed;
    // For the thread that stops the server.
    private long bytesSeen = -1;
    private long quietSince;

    private Client(int ownBytes) {
      this.ownBytes = ownBytes;
    }

    /** Notes the memory taken by more headers, which are not the last. */
    void headersArrived(long bytes) {
      // Only the thread that reads the connection writes this.
      long before = headerBytes;
      headerBytes = before + bytes;
      grew(bytes);
    }

    void requestBegan() {
      requests.incrementAndGet();
      headerBytes = 0;
    }

    void requestEnded() {
      lastEnd = System.nanoTime();
      requests.decrementAndGet();
    }

    private boolean isWaiting() {
      return requests.get() == 0 && !closed;
    }
  }

  private record Candidate(Connection connection, Client client, long bytes, double burden) {}

  private final Map<Connection, Client> clients = new ConcurrentHashMap<>();
  private final Duration timeout;
  private final long budget;

  /** The last count, and all that has come since. Requests need not keep it up to date. */
  private final AtomicLong estimate = new AtomicLong();

  private final RareWarning closing = new RareWarning();

  WaitingClients(Duration timeout, long budget) {
    this.timeout = timeout;
    this.budget = budget;
  }

  Client of(Connection connection) {
    Client known = clients.get(connection);
    return known != null ? known : new Client(0);
  }

  @Override
  public void onOpened(Connection connection) {
    // A WebSocket has a budget and a timeout of its own, and TLS ends with the connection inside
    // it.
    if (connection instanceof ConnectionMetaData
        || connection instanceof NegotiatingServerConnection) {
      int bytes =
          CONNECTION_BYTES
              + (connection.getEndPoint() instanceof EndPoint.Wrapper ? TLS_BYTES : 0)
              + (isHttp2(connection) ? HTTP2_BYTES : 0);
      clients.put(connection, new Client(bytes));
      grew(bytes);
    }
  }

  @Override
  public void onClosed(Connection connection) {
    clients.remove(connection);
  }

  private static boolean isHttp2(Connection connection) {
    return connection instanceof ConnectionMetaData about
        && about.getHttpVersion() == HttpVersion.HTTP_2;
  }

  private void grew(long bytes) {
    if (estimate.addAndGet(bytes) > budget) {
      for (Connection connection : chooseToClose()) {
        connection.getEndPoint().close();
      }
    }
  }

  private synchronized Iterable<Connection> chooseToClose() {
    var chosen = new ArrayList<Connection>();
    long before = estimate.get();
    if (before <= budget) {
      return chosen;
    }
    long now = System.nanoTime();
    var candidates = new ArrayList<Candidate>();
    clients.forEach(
        (connection, client) -> {
          if (client.isWaiting()) {
            long bytes = client.ownBytes + client.headerBytes;
            candidates.add(
                new Candidate(connection, client, bytes, (double) bytes * (now - client.lastEnd)));
          }
        });
    long total = candidates.stream().mapToLong(Candidate::bytes).sum();
    // Leaving an eighth free spaces the counts out.
    long target = budget / 8 * 7;
    if (total > target) {
      candidates.sort(Comparator.comparingDouble(Candidate::burden).reversed());
      for (var each = candidates.iterator(); total > target; ) {
        Candidate next = each.next();
        next.client.closed = true;
        chosen.add(next.connection);
        total -= next.bytes;
      }
      if (closing.isDue()) {
        Logs.of(Server.class)
            .warn("Closing idle and unfinished connections: they take their share of the heap");
      }
    }
    estimate.addAndGet(total - before);
    return chosen;
  }

  void closeOverdue() {
    // One timeout for a kept connection to be used again, and one for the headers to arrive.
    long now = System.nanoTime();
    clients.forEach(
        (connection, client) -> {
          if (client.isWaiting() && now - client.lastEnd > 2 * timeout.toNanos()) {
            connection.getEndPoint().close();
          }
        });
  }

  /**
   * While the server stops, closes each connection that has been silent for half a second. One of
   * HTTP/2 is left to end by GOAWAY: its client acknowledges the last response while reading it,
   * and would get a reset for that.
   */
  void closeQuiet() {
    long now = System.nanoTime();
    clients.forEach(
        (connection, client) -> {
          if (!client.isWaiting() || client.bytesSeen != connection.getBytesIn()) {
            client.bytesSeen = connection.getBytesIn();
            client.quietSince = now;
          } else if (now - client.quietSince > QUIET_NANOS && !isHttp2(connection)) {
            connection.getEndPoint().close();
          }
        });
  }
}
