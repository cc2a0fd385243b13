package dev.dewar.toolkit.http.internal;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.internal.logging.RareWarning;
import dev.dewar.toolkit.internal.memory.Listeners;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The event streams and WebSockets of one app. It bounds their number, runs them on threads other
 * than those of requests, and ends them when the app stops. Safe for several threads.
 */
public final class LongLived {
  /** An open stream or socket that has no thread of its own. Neither method may block. */
  public interface Connection {
    /** Is called several times a second. */
    void tick();

    void askToEnd();
  }

  /** The room that one connection takes. Close it when none of the app's code runs for that. */
  public final class Slot implements AutoCloseable {
    private final int bytes;
    private final boolean hasThread;
    private volatile @Nullable Connection connection;

    private Slot(int bytes, boolean hasThread) {
      this.bytes = bytes;
      this.hasThread = hasThread;
      open.add(this);
    }

    public void fill(Connection connection) {
      this.connection = connection;
      startTicking();
    }

    @Override
    public void close() {
      if (open.remove(this)) {
        Listeners.remove(bytes);
        if (hasThread) {
          streamThreads.release();
        }
      }
    }
  }

  // The heap that a connection takes on the embedded server, and that a thread adds to it.
  private static final int CONNECTION_BYTES = 10 * 1024;
  private static final int THREAD_BYTES = 16 * 1024;

  private static final int STREAM_THREADS = 2000;
  private static final int CONTROL_THREADS = 16;
  private static final int WRITER_THREADS =
      Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
  private static final int RECEIVERS_IN_CONTAINER = 200;
  private static final int HELD_BACK_IN_CONTAINER = 2;
  private static final Duration BLOCKED_AFTER = Duration.ofMillis(100);
  private static final long TICK_NANOS = 200_000_000;

  private final Set<Slot> open = ConcurrentHashMap.newKeySet();
  private final @Nullable Embedding server;
  private final ThreadPoolExecutor ownThreads;
  private final int maxStreamThreads;
  private final Semaphore streamThreads;
  private final Semaphore heldBack;
  private final Executor receivers;
  private final Workers writers;
  private final Workers control;
  private final AtomicBoolean ticking = new AtomicBoolean();
  private final RareWarning refusing = new RareWarning();
  private volatile boolean undeployed;

  /** The server is null in a container. */
  public LongLived(@Nullable Embedding server) {
    this.server = server;
    ClassLoader app = Thread.currentThread().getContextClassLoader();
    ownThreads =
        new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            5,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            task -> {
              var thread = new Thread(null, task, "dewar-streams", 0, false);
              thread.setContextClassLoader(app);
              thread.setDaemon(true);
              return thread;
            });
    int threads = server == null ? RECEIVERS_IN_CONTAINER : server.threads();
    maxStreamThreads = Math.max(STREAM_THREADS, threads);
    streamThreads = new Semaphore(maxStreamThreads);
    heldBack = new Semaphore(server == null ? HELD_BACK_IN_CONTAINER : threads);
    receivers = new Workers(server == null ? ownThreads : server.executor(), threads);
    writers = new Workers(ownThreads, WRITER_THREADS);
    control = new Workers(ownThreads, CONTROL_THREADS);
  }

  /**
   * How many threads an embedded server needs for streams and sockets, beside those for requests.
   */
  public static int threadsBeside(int threads) {
    return Math.max(STREAM_THREADS, threads) + 2 * threads;
  }

  /** Makes room for one more connection, or throws a 503. */
  public Slot admit() {
    if (!Listeners.tryAdd(CONNECTION_BYTES)) {
      throw refusal("they take their whole share of the heap");
    }
    return new Slot(CONNECTION_BYTES, false);
  }

  /** Makes room for the thread that a stream holds, or throws a 503. */
  public Slot admitThread() {
    if (streamThreads.availablePermits() < maxStreamThreads / 4) {
      Listeners.noteCrowding();
    }
    Slot slot = tryThread();
    if (slot == null) {
      throw refusal("too many hold a thread; Response.listen needs none");
    }
    return slot;
  }

  /** Like {@link #admitThread}, for a response that can do without. Null unless there is plenty. */
  public @Nullable Slot spareThread() {
    return streamThreads.availablePermits() > maxStreamThreads / 2 && !Listeners.isLow()
        ? tryThread()
        : null;
  }

  private @Nullable Slot tryThread() {
    if (!streamThreads.tryAcquire()) {
      return null;
    }
    if (!Listeners.tryAdd(THREAD_BYTES)) {
      streamThreads.release();
      return null;
    }
    return new Slot(THREAD_BYTES, true);
  }

  private ServiceUnavailable refusal(String reason) {
    if (refusing.isDue()) {
      Logs.of(LongLived.class).warn("Refusing event streams and WebSockets: {}", reason);
    }
    return new ServiceUnavailable(
        "The server has too many listeners. Try again soon.", Duration.ofSeconds(5));
  }

  /** Gives each task a thread. For streams that {@link #admitThread} has let in. */
  public Executor streams() {
    return ownThreads;
  }

  /** For the app's code, which may block. */
  public Executor receivers() {
    return receivers;
  }

  /** For writes that never block. */
  public Executor writers() {
    return writers;
  }

  /** For the pings and closes of WebSockets, for which containers have only calls that block. */
  public Executor control() {
    return control;
  }

  /** How many of the server's threads may be kept waiting, to slow down clients that send fast. */
  public Semaphore heldBack() {
    return heldBack;
  }

  private void startTicking() {
    if (!ticking.getAndSet(true)) {
      try {
        ownThreads.execute(this::tickUntilStopped);
      } catch (RuntimeException | Error e) {
        ticking.set(false);
        throw e;
      }
    }
  }

  private void tickUntilStopped() {
    while (!ownThreads.isShutdown()) {
      LockSupport.parkNanos(TICK_NANOS);
      try {
        forEachConnection(Connection::tick);
        // On Liberty a flush blocks, also where the Servlet API says that it does not.
        writers.workAroundBlocked(BLOCKED_AFTER, STREAM_THREADS);
        control.workAroundBlocked(BLOCKED_AFTER, STREAM_THREADS);
      } catch (OutOfMemoryError e) {
        // The next round may find memory.
      }
    }
  }

  private void forEachConnection(Consumer<Connection> action) {
    for (Slot slot : open) {
      Connection connection = slot.connection;
      try {
        if (connection != null) {
          action.accept(connection);
        }
      } catch (RuntimeException e) {
        Logs.of(LongLived.class).error("A stream or a WebSocket failed", e);
      }
    }
  }

  public boolean mustEnd() {
    return undeployed || serverDeadline() != null;
  }

  private @Nullable Instant serverDeadline() {
    return server == null ? null : server.stopDeadline();
  }

  /** Waits for them, so that their last code still finds the app open. */
  public void endAll() {
    undeployed = true;
    forEachConnection(Connection::askToEnd);
    Instant deadline = requireNonNullElse(serverDeadline(), Instant.now().plusSeconds(5));
    try {
      while (!open.isEmpty() && Instant.now().isBefore(deadline)) {
        Thread.sleep(10);
      }
      ownThreads.shutdownNow();
      ownThreads.awaitTermination(200, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      ownThreads.shutdownNow();
      Thread.currentThread().interrupt();
    } finally {
      // The room is shared with other servers in this JVM.
      open.forEach(Slot::close);
    }
  }
}
