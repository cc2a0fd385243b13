package dev.dewar.toolkit.servlet;

import dev.dewar.toolkit.http.internal.Embedding;
import dev.dewar.toolkit.http.internal.LongLived;
import dev.dewar.toolkit.internal.Closing;
import dev.dewar.toolkit.internal.EventFeed;
import dev.dewar.toolkit.internal.Logs;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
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
  private final AutoCloseable subscription;
  private final LongLived.Slot slot;
  private final LongLived connections;
  private final @Nullable Embedding server;
  private final AtomicInteger wakes = new AtomicInteger();
  private final AtomicBoolean ended = new AtomicBoolean();
  private volatile boolean writable;
  private volatile boolean broken;
  private volatile boolean stalled;
  private volatile long lastProgress = System.nanoTime();
  private boolean unflushed;

  EventPump(
      EventFeed feed,
      AsyncContext async,
      ServletOutputStream out,
      AutoCloseable subscription,
      LongLived.Slot slot,
      LongLived connections,
      @Nullable Embedding server) {
    this.feed = feed;
    this.async = async;
    this.out = out;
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
    broken = true;
    wake();
  }

  /** The response is no longer ours to touch. */
  void containerEnded() {
    if (!ended.getAndSet(true)) {
      release();
    }
  }

  @Override
  public void tick() {
    if (connections.mustEnd()) {
      askToEnd();
    } else if (stalled || !writable || feed.nanosUntilHeartbeat() <= 0) {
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
    try {
      more = !ended.get() && writeSome();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // That is how most streams end. Undertow tells of it only in this way.
      end(true);
    }
    if (more || wakes.addAndGet(-seen) > 0) {
      connections.writers().execute(this::work);
    }
  }

  /** True if it should go on after a pause. */
  private boolean writeSome() throws IOException {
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
      byte[] bytes = unflushed ? null : feed.next();
      if (bytes != null) {
        out.write(bytes);
        unflushed = true;
      } else if (unflushed) {
        unflushed = false;
        out.flush();
      } else {
        if (feed.isOver()) {
          end(false);
        }
        return false;
      }
    }
    return true;
  }

  private void noteStall() {
    stalled = true;
    // A stop does not wait long for a client that does not read.
    long patience = connections.mustEnd() ? STALL_NANOS / 30 : STALL_NANOS;
    if (System.nanoTime() - lastProgress > patience) {
      end(true);
    }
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
