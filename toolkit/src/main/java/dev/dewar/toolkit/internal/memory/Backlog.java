package dev.dewar.toolkit.internal.memory;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The messages that wait for one client: strings or byte arrays. Any thread may add one, and one
 * thread at a time reads them. A client that falls too far behind is dropped, and its messages go.
 */
public final class Backlog {
  /** Who writes the messages to the client. Neither method is called under a lock. */
  public interface Reader {
    /** There may be a message, or the backlog may have ended. */
    void wake();

    /** The client fell too far behind. */
    void dropped();
  }

  private static final int MAX_BEHIND = 4 << 20;
  private static final int PER_MESSAGE = 64;

  private final Unsent unsent;
  private final Reader reader;
  // The rest is guarded by the lock of the unsent messages.
  private Deque<Object> messages = new ArrayDeque<>(0);
  private long behind;
  private long copied;
  private long lastProgress;
  private volatile boolean open = true;

  Backlog(Unsent unsent, Reader reader) {
    this.unsent = unsent;
    this.reader = reader;
  }

  /** Whether it takes messages. */
  public boolean isOpen() {
    return open;
  }

  /** Adds a message without waiting. On a closed backlog it does nothing. */
  public void add(Object message) {
    if (!open) {
      return;
    }
    Unsent.prepare(message);
    List<Backlog> dropped;
    synchronized (unsent) {
      if (!open) {
        return;
      }
      if (behind > MAX_BEHIND) {
        clear();
        dropped = List.of(this);
      } else {
        if (messages.isEmpty()) {
          lastProgress = System.nanoTime();
        }
        messages.add(unsent.hold(this, message));
        behind += Unsent.lengthOf(message) + PER_MESSAGE;
        dropped = unsent.makeRoom();
      }
    }
    tell(dropped);
    reader.wake();
  }

  /** Whether a sender that can wait should do so, rather than add to it. */
  public boolean isFull() {
    synchronized (unsent) {
      return behind > (unsent.isHalfFull() ? 0 : MAX_BEHIND / 2);
    }
  }

  /** The oldest message, which stays until it is removed; or null. */
  public @Nullable Object peek() {
    synchronized (unsent) {
      return messages.peek();
    }
  }

  /** Counts a copy that the container makes of the oldest message, until that is removed. */
  public void countCopy(long bytes) {
    List<Backlog> dropped;
    synchronized (unsent) {
      if (messages.isEmpty()) {
        return;
      }
      copied += bytes;
      unsent.count(bytes);
      dropped = unsent.makeRoom();
    }
    tell(dropped);
  }

  /** Removes the oldest message, if there still is one. */
  public void remove() {
    synchronized (unsent) {
      Object message = messages.poll();
      if (message == null) {
        return;
      }
      behind -= Unsent.lengthOf(message) + PER_MESSAGE;
      lastProgress = System.nanoTime();
      unsent.release(message);
      if (messages.isEmpty()) {
        // A deque never shrinks.
        messages = new ArrayDeque<>(0);
        unsent.forget(this);
      }
      unsent.count(-copied);
      copied = 0;
    }
  }

  /** Takes no more messages. Those that wait can still be read. */
  public void finish() {
    synchronized (unsent) {
      open = false;
    }
    reader.wake();
  }

  /** Takes no more messages, and forgets those that wait. */
  public void discard() {
    synchronized (unsent) {
      clear();
    }
    reader.wake();
  }

  void clear() {
    open = false;
    while (!messages.isEmpty()) {
      remove();
    }
  }

  /** Grows with what waits and with how long it has, so that a mere burst is dropped last. */
  double lag(long now) {
    return (double) behind * (now - lastProgress + 1);
  }

  private static void tell(List<Backlog> dropped) {
    for (Backlog backlog : dropped) {
      backlog.reader.dropped();
    }
  }
}
