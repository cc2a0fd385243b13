package dev.dewar.toolkit.websocket;

import dev.dewar.toolkit.internal.memory.Backlog;
import dev.dewar.toolkit.internal.memory.Unsent;
import jakarta.websocket.CloseReason;
import jakarta.websocket.CloseReason.CloseCodes;
import jakarta.websocket.SendResult;
import jakarta.websocket.Session;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Sends a socket's frames one at a time, as Tomcat demands, and makes no sender wait. */
final class Outbox implements Backlog.Reader {
  private static final Duration SEND_TIMEOUT = Duration.ofSeconds(30);

  /** A dropped client may finish reading a message up to this size, and so hear why it was. */
  private static final int SMALL_MESSAGE = 16 * 1024;

  private enum Control {
    PING
  }

  private final Session session;
  private final Executor control;
  private final Runnable givenUp;
  private final Backlog backlog = Unsent.SHARED.newBacklog(this);
  private final InTurn turns = new InTurn();
  // The rest is guarded by this.
  private @Nullable CloseReason closing;
  private boolean pingWanted;
  private boolean sending;
  private long sendingSince;
  private long sendingSize;
  private boolean aborted;

  /**
   * @param control runs the container's calls that block
   * @param givenUp is called if the socket ends without the container's word for it
   */
  Outbox(Session session, Executor control, Runnable givenUp) {
    this.session = session;
    this.control = control;
    this.givenUp = givenUp;
    session.getAsyncRemote().setSendTimeout(SEND_TIMEOUT.toMillis());
  }

  boolean isOpen() {
    return backlog.isOpen();
  }

  /** Takes a string or a byte array. */
  void add(Object message) {
    backlog.add(message);
  }

  void ping() {
    synchronized (this) {
      pingWanted = true;
    }
    wake();
  }

  /** Closes after the messages that wait. */
  void close(int code, String reason) {
    var why = new CloseReason(CloseCodes.getCloseCode(code), reason);
    synchronized (this) {
      if (closing == null && backlog.isOpen()) {
        closing = why;
      }
    }
    backlog.finish();
  }

  /** For a socket that has closed. */
  void discard() {
    synchronized (this) {
      aborted = true;
    }
    backlog.discard();
  }

  @Override
  public void dropped() {
    boolean large;
    synchronized (this) {
      closing = new CloseReason(CloseCodes.VIOLATED_POLICY, "The client reads too slowly.");
      large = sending && sendingSize > SMALL_MESSAGE;
    }
    if (large) {
      abort();
    } else {
      wake();
    }
  }

  /** Ends a socket whose client has not taken a frame, or answered a close, for too long. */
  void abortIfStalled() {
    boolean stalled;
    synchronized (this) {
      stalled = sending && System.nanoTime() - sendingSince > SEND_TIMEOUT.toNanos();
    }
    if (stalled) {
      abort();
    }
  }

  /** Ends the connection with no regard for the client. */
  void abort() {
    synchronized (this) {
      if (aborted) {
        return;
      }
      aborted = true;
    }
    backlog.discard();
    try {
      // The API has no call that drops a connection, and a close waits behind a stalled write.
      session.setMaxIdleTimeout(1);
    } catch (RuntimeException alreadyClosed) {
      // Then it is done.
    }
    control.execute(() -> closeNow(new CloseReason(CloseCodes.GOING_AWAY, "No answer came.")));
    givenUp.run();
  }

  @Override
  public void wake() {
    turns.execute(
        () -> {
          Object next = take();
          if (next instanceof CloseReason reason) {
            control.execute(() -> closeNow(reason));
          } else if (next instanceof Control) {
            control.execute(this::pingNow);
          } else if (next != null) {
            send(next);
          }
        });
  }

  private synchronized @Nullable Object take() {
    if (sending || aborted) {
      return null;
    }
    // Read first: once it is closed, no message can come after the look for one.
    boolean open = backlog.isOpen();
    Object next = pingWanted && open ? Control.PING : backlog.peek();
    if (next == null && !open) {
      next = closing;
    }
    pingWanted = false;
    sending = next != null;
    sendingSince = System.nanoTime();
    sendingSize = sizeOf(next);
    return next;
  }

  private static long sizeOf(@Nullable Object frame) {
    if (frame instanceof String text) {
      return text.length();
    }
    return frame instanceof byte[] bytes ? bytes.length : 0;
  }

  private void send(Object message) {
    try {
      backlog.countCopy(sizeOf(message));
      if (message instanceof String text) {
        session.getAsyncRemote().sendText(text, this::sent);
      } else {
        session.getAsyncRemote().sendBinary(ByteBuffer.wrap((byte[]) message), this::sent);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      sent(new SendResult(e));
    }
  }

  private void sent(SendResult result) {
    if (result.isOK()) {
      backlog.remove();
      goOn();
    } else {
      abort();
    }
  }

  private void goOn() {
    synchronized (this) {
      sending = false;
    }
    wake();
  }

  private void pingNow() {
    try {
      session.getAsyncRemote().sendPing(ByteBuffer.allocate(0));
      goOn();
    } catch (IOException | RuntimeException e) {
      abort();
    }
  }

  private void closeNow(CloseReason reason) {
    try {
      session.close(reason);
    } catch (IOException | RuntimeException e) {
      abort();
    }
  }
}
