package dev.dewar.toolkit.servlet;

import dev.dewar.toolkit.http.internal.Embedding;
import dev.dewar.toolkit.http.internal.LongLived;
import dev.dewar.toolkit.internal.bridge.EventFeed;
import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.internal.resources.Closing;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * Writes a feed of events without ever blocking, so an open stream needs no thread. Whatever
 * happens only wakes it; the writing is done by one of a few shared threads at a time.
 */
final class EventPump implements WriteListener, LongLived.Connection {
  /** Not every container times a write out. */
  private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(30);

  /** Then other streams have their turn. */
  private static final int WRITES_IN_A_ROW = 16;

  private final EventFeed feed;
  private final AsyncContext async;
  private final ServletOutputStream out;
  private final Lock inUse;
  private final AutoCloseable subscription;
  private final LongLived.Slot slot;
  private final LongLived connections;
  private final @Nullable Embedding server;
  private final AtomicInteger wakes = new AtomicInteger();
  private final AtomicBoolean ended = new AtomicBoolean();
  private volatile boolean writable;
  private volatile boolean broken;
  private volatile boolean stalled;
  private volatile boolean flushing;
  private volatile long lastProgress = System.nanoTime();
  private volatile long brokenAt;

  /** Liberty ignores a response's first flush, so the first write gets two. */
  private int flushesPerWrite = 2;

  private int flushesDue;

  EventPump(
      EventFeed feed,
      AsyncContext async,
      ServletOutputStream out,
      Lock inUse,
      AutoCloseable subscription,
      LongLived.Slot slot,
      LongLived connections,
      @Nullable Embedding server) {
    this.feed = feed;
    this.async = async;
    this.out = out;
    this.inUse = inUse;
    this.subscription = subscription;
    this.slot = slot;
    this.connections = connections;
    this.server = server;
  }

  void start() {
    feed.onChange(this::wake);
    slot.fill(this);
    try {
      out.setWriteListener(this);
    } catch (RuntimeException e) {
      onError(e);
    }
  }

  @Override
  public void onWritePossible() {
    writable = true;
    wake();
  }

  @Override
  public void onError(Throwable failure) {
    Logs.of(DewarServlet.class).debug("An event stream broke", failure);
    if (!broken) {
      brokenAt = System.nanoTime();
      broken = true;
    }
    // This wakes it.
    feed.discard();
  }

  /** The response is no longer ours to touch. */
  void containerEnded() {
    if (!ended.getAndSet(true)) {
      release();
    }
  }

  @Override
  public void tick() {
    if (flushing && (feed.wasDropped() || hasStalledTooLong())) {
      // A flush that blocks returns only when its connection ends.
      ClientConnection.cut(async.getRequest(), server);
    }
    if (connections.mustEnd()) {
      askToEnd();
    } else if (broken || stalled || !writable || feed.nanosUntilHeartbeat() <= 0) {
      wake();
    }
  }

  @Override
  public void askToEnd() {
    feed.finish();
  }

  private void wake() {
    if (!ended.get() && wakes.getAndIncrement() == 0) {
      connections.writers().execute(this::work);
    }
  }

  private void work() {
    int seen = wakes.get();
    boolean more = false;
    inUse.lock();
    try {
      more = !ended.get() && writeSome();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // That is how most streams end. Undertow tells of it only in this way.
      onError(e);
    } finally {
      inUse.unlock();
    }
    if (more || wakes.addAndGet(-seen) > 0) {
      connections.writers().execute(this::work);
    }
  }

  /** True if it should go on after a pause. */
  private boolean writeSome() throws IOException {
    if (broken && server == null && System.nanoTime() - brokenAt < AsyncEnding.GRACE_NANOS) {
      return false;
    }
    if (broken || feed.wasDropped()) {
      end(true);
      return false;
    }
    for (int writes = 0; writes < WRITES_IN_A_ROW; writes++) {
      if (!writable || !out.isReady()) {
        noteStall();
        return false;
      }
      stalled = false;
      lastProgress = System.nanoTime();
      byte[] bytes = flushesDue > 0 ? null : feed.next();
      if (bytes != null) {
        out.write(bytes);
        flushesDue = flushesPerWrite;
        flushesPerWrite = 1;
      } else if (flushesDue > 0) {
        flushesDue--;
        flush();
      } else {
        if (feed.isOver()) {
          end(false);
        }
        return false;
      }
    }
    return true;
  }

  private void flush() throws IOException {
    flushing = true;
    try {
      out.flush();
    } finally {
      flushing = false;
    }
  }

  private void noteStall() {
    stalled = true;
    if (hasStalledTooLong()) {
      end(true);
    }
  }

  private boolean hasStalledTooLong() {
    // A stop does not wait long for a client that does not read.
    long patience = connections.mustEnd() ? STALL_NANOS / 30 : STALL_NANOS;
    return System.nanoTime() - lastProgress > patience;
  }

  private void end(boolean cut) {
    if (ended.getAndSet(true)) {
      return;
    }
    try {
      if (cut) {
        ClientConnection.cut(async.getRequest(), server);
      }
    } catch (IllegalStateException alreadyEnded) {
      // The container was quicker.
    } finally {
      ServletExchange.complete(async);
      release();
    }
  }

  private void release() {
    feed.discard();
    connections
        .receivers()
        .execute(
            () -> {
              Closing.closeOrLog(subscription);
              slot.close();
            });
  }
}
