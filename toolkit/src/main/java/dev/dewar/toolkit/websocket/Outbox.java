package dev.dewar.toolkit.websocket;

import jakarta.websocket.CloseReason;
import jakarta.websocket.SendResult;
import jakarta.websocket.Session;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Sends a socket's messages one at a time, as Tomcat demands, and makes no sender wait. */
final class Outbox {
  private static final int MAX_BEHIND = 4 << 20;
  private static final int OVERHEAD = 64;
  private static final Duration SEND_TIMEOUT = Duration.ofSeconds(30);

  private record Item(Object content, long size) {}

  final Session session;
  // These four are guarded by this.
  private final Deque<Item> waiting = new ArrayDeque<>();
  private long behind;
  private boolean open = true;
  private boolean sending;
  private final InTurn turns = new InTurn();

  Outbox(Session session) {
    this.session = session;
    session.getAsyncRemote().setSendTimeout(SEND_TIMEOUT.toMillis());
  }

  synchronized boolean isOpen() {
    return open;
  }

  void add(Object content, long size) {
    synchronized (this) {
      if (!open) {
        return;
      }
      if (behind > MAX_BEHIND) {
        discard();
        waiting.add(
            new Item(
                new CloseReason(
                    CloseReason.CloseCodes.VIOLATED_POLICY, "The client reads too slowly."),
                0));
      } else {
        waiting.add(new Item(content, size + OVERHEAD));
        behind += size + OVERHEAD;
        open = !(content instanceof CloseReason);
      }
    }
    pump();
  }

  void close(int code, String reason) {
    add(new CloseReason(CloseReason.CloseCodes.getCloseCode(code), reason), 0);
  }

  synchronized void discard() {
    open = false;
    waiting.clear();
  }

  private void pump() {
    turns.execute(
        () -> {
          Object next = take();
          try {
            if (next instanceof String text) {
              session.getAsyncRemote().sendText(text, this::sent);
            } else if (next instanceof ByteBuffer bytes) {
              session.getAsyncRemote().sendBinary(bytes, this::sent);
            } else if (next instanceof CloseReason reason) {
              session.close(reason);
            }
          } catch (IOException | RuntimeException e) {
            if (next instanceof CloseReason) {
              discard();
            } else {
              sent(new SendResult(e));
            }
          }
        });
  }

  private synchronized @Nullable Object take() {
    Item next = sending ? null : waiting.poll();
    if (next == null) {
      return null;
    }
    sending = true;
    behind -= next.size;
    return next.content;
  }

  private void sent(SendResult result) {
    synchronized (this) {
      sending = false;
      if (!result.isOK()) {
        discard();
        waiting.add(
            new Item(
                new CloseReason(CloseReason.CloseCodes.GOING_AWAY, "A message could not be sent."),
                0));
      }
    }
    pump();
  }
}
