package dev.dewar.toolkit.internal.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.memory.Backlog;
import dev.dewar.toolkit.internal.memory.Listeners;
import dev.dewar.toolkit.internal.memory.Unsent;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Turns the events that wait for one client into bytes, with heartbeats between them. Any thread
 * may add an event, and one thread at a time takes the bytes.
 */
public final class EventFeed {
  /** A write that stalls keeps this many characters in memory, however long its event is. */
  private static final int SLICE = 8 * 1024;

  private static final String HEARTBEAT = ":\n\n";
  private static final long CROWDED_HEARTBEAT_NANOS = 400_000_000;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final long heartbeatNanos;
  private final Backlog backlog;
  private volatile Runnable wakeWriter = () -> {};
  private volatile boolean dropped;
  private volatile long lastWrite;
  private boolean greeted;
  private int offset;

  public EventFeed(Duration heartbeat) {
    heartbeatNanos = heartbeat.toNanos();
    backlog =
        Unsent.SHARED.newBacklog(
            new Backlog.Reader() {
              @Override
              public void wake() {
                wakeWriter.run();
              }

              @Override
              public void dropped() {
                dropped = true;
                closed.countDown();
                wakeWriter.run();
              }
            });
  }

  /** Sets what is called when there may be bytes, or the feed may be over. */
  public void onChange(Runnable wakeWriter) {
    this.wakeWriter = wakeWriter;
  }

  public void add(String event) {
    backlog.add(event);
  }

  public boolean isOpen() {
    return backlog.isOpen();
  }

  public boolean isFull() {
    return backlog.isFull();
  }

  public void awaitClose() throws InterruptedException {
    closed.await();
  }

  /** Ends it after the events that wait. */
  public void finish() {
    backlog.finish();
    closed.countDown();
  }

  /** Ends it at once. */
  public void discard() {
    backlog.discard();
    closed.countDown();
  }

  /** Whether it ended because the client fell too far behind. */
  public boolean wasDropped() {
    return dropped;
  }

  /** Whether it is closed, and all its bytes are taken. */
  public boolean isOver() {
    return !backlog.isOpen() && backlog.peek() == null;
  }

  /** Zero or less if a heartbeat is due. */
  public long nanosUntilHeartbeat() {
    // Only a write shows that a client has left, and its place may be needed.
    long pause =
        Listeners.isCrowded() ? Math.min(heartbeatNanos, CROWDED_HEARTBEAT_NANOS) : heartbeatNanos;
    return lastWrite + pause - System.nanoTime();
  }

  /** The bytes to write next; null if there are none now. */
  public byte @Nullable [] next() {
    String text = greeted ? nextSlice() : HEARTBEAT;
    greeted = true;
    if (text.isEmpty()) {
      if (!isOpen() || nanosUntilHeartbeat() > 0) {
        return null;
      }
      text = HEARTBEAT;
    }
    lastWrite = System.nanoTime();
    return text.getBytes(UTF_8);
  }

  private String nextSlice() {
    var slice = new StringBuilder();
    while (slice.length() < SLICE && backlog.peek() instanceof String event) {
      int end = Math.min(event.length(), offset + SLICE - slice.length());
      if (end < event.length() && Character.isHighSurrogate(event.charAt(end - 1))) {
        end++;
      }
      slice.append(event, offset, end);
      offset = end;
      if (end == event.length()) {
        offset = 0;
        backlog.remove();
      }
    }
    return slice.toString();
  }
}
