package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.bridge.EventFeed;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Writes a feed of events to a stream that blocks. */
final class EventWriter {
  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final EventFeed feed;
  private final OutputStream out;
  private final Semaphore changed = new Semaphore(0);
  private final Semaphore written = new Semaphore(0);

  EventWriter(EventFeed feed, OutputStream out) {
    this.feed = feed;
    this.out = out;
    feed.onChange(() -> signal(changed));
  }

  private static void signal(Semaphore waiter) {
    if (waiter.availablePermits() == 0) {
      waiter.release();
    }
  }

  /** Returns when the feed is over, or the client has left. */
  void writeAll() {
    try {
      while (true) {
        byte[] bytes = feed.next();
        if (bytes != null) {
          signal(written);
          out.write(bytes);
        } else if (feed.isOver()) {
          return;
        } else if (changed.tryAcquire(
            Math.min(TICK_NANOS, feed.nanosUntilHeartbeat()), TimeUnit.NANOSECONDS)) {
          continue;
        }
        // Also with nothing to send, since this is how a stopping server ends the stream.
        out.flush();
      }
    } catch (IOException clientLeft) {
      // That is how most streams end.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      feed.discard();
      signal(written);
    }
  }

  /** Waits until the client has caught up or left. An interrupt ends the feed. */
  void awaitRoom() {
    try {
      while (feed.isOpen() && feed.isFull()) {
        boolean unused = written.tryAcquire(TICK_NANOS, TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      feed.discard();
    }
  }
}
