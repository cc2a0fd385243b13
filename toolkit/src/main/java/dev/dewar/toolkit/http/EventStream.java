package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.Threads;
import dev.dewar.toolkit.internal.bridge.EventFeed;
import dev.dewar.toolkit.internal.bridge.EventOutlet;
import dev.dewar.toolkit.internal.resources.Closing;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Server-sent events on their way to one client. Safe for several threads.
 *
 * <pre>{@code
 * return Response.listen(events -> news.connect(events::send));
 * }</pre>
 *
 * <p>On the thread of a {@link Source}, sending waits for a slow client, and throws once the client
 * has left. On any other thread it does neither, so one client cannot hold up a broadcast: a client
 * that falls too far behind gets no more.
 */
public final class EventStream {
  /**
   * Sends the events of one response, which ends when this returns. It has a thread to itself, and
   * the request's context.
   */
  @FunctionalInterface
  public interface Source {
    /**
     * Sends the events. If it is still waiting for something else a second after the client has
     * left, it is interrupted.
     */
    void sendTo(EventStream events) throws Exception;
  }

  /**
   * Connects one response to whatever will send its events, and returns. The response then stays
   * open, and holds no thread.
   */
  @FunctionalInterface
  public interface Subscriber {
    /** Returns what to close when the stream has ended, for whatever reason; or null. */
    @Nullable AutoCloseable subscribe(EventStream events) throws Exception;
  }

  private final EventFeed feed;
  private volatile @Nullable Sending sending;

  /** The thread of a source that has not returned, and the writer that it waits for. */
  private record Sending(Thread thread, EventWriter writer) {}

  private EventStream(EventFeed feed) {
    this.feed = feed;
  }

  /** Sends a message. The data may be any text; a line break in it arrives as a line feed. */
  public void send(String data) {
    send(null, null, data);
  }

  /**
   * Sends an event.
   *
   * @param name what the page listens for; null is a plain message
   * @param id what the browser sends as Last-Event-ID when it reconnects
   */
  public void send(@Nullable String name, @Nullable String id, String data) {
    String event = EventSyntax.format(name, id, data);
    Sending source = sending;
    if (source != null && source.thread.equals(Thread.currentThread())) {
      source.writer.awaitRoom();
      if (!isOpen()) {
        throw new ClientLeft();
      }
    }
    feed.add(event);
  }

  /**
   * Says whether events can still be sent: not once the client has left, the server is stopping, or
   * the stream was ended.
   */
  public boolean isOpen() {
    return feed.isOpen();
  }

  /** Waits until the stream is no longer open. */
  public void awaitClose() throws InterruptedException {
    feed.awaitClose();
  }

  /** Ends the response, after the events that were sent. A browser then connects again. */
  public void close() {
    feed.finish();
  }

  /** A second thread writes, so the heartbeat never waits for the source. */
  static void run(Source source, Duration heartbeat, OutputStream out) {
    var events = new EventStream(new EventFeed(heartbeat));
    var writer = new EventWriter(events.feed, out);
    var sourceEnded = new CountDownLatch(1);
    Thread owner = Thread.currentThread();
    events.sending = new Sending(owner, writer);
    var writing =
        new FutureTask<Void>(
            () -> {
              writer.writeAll();
              wake(owner, sourceEnded);
              return null;
            });
    Threads.start("dewar-events", writing);
    try {
      source.sendTo(events);
    } catch (Exception e) {
      if (events.isOpen() || !(e instanceof ClientLeft || e instanceof InterruptedException)) {
        throw unchecked(e);
      }
    } finally {
      // The thread goes on to serve other requests.
      events.sending = null;
      sourceEnded.countDown();
      events.close();
      Threads.await(writing);
      // The interrupt was for the source alone.
      Thread.interrupted();
    }
  }

  /**
   * Never while the source is at work, since an interrupt closes any file channel that it is using.
   */
  private static void wake(Thread source, CountDownLatch ended) throws InterruptedException {
    while (!ended.await(1, TimeUnit.SECONDS)) {
      if (source.getState() == Thread.State.WAITING
          || source.getState() == Thread.State.TIMED_WAITING) {
        source.interrupt();
      }
    }
  }

  static void listen(Subscriber subscriber, Duration heartbeat, OutputStream out) {
    var feed = new EventFeed(heartbeat);
    AutoCloseable subscription;
    try {
      subscription =
          Objects.requireNonNullElse(subscriber.subscribe(new EventStream(feed)), () -> {});
    } catch (Exception e) {
      feed.discard();
      throw unchecked(e);
    } catch (Error e) {
      feed.discard();
      throw e;
    }
    boolean adopted = false;
    try {
      adopted = out instanceof EventOutlet server && server.adopt(feed, subscription);
      if (!adopted) {
        new EventWriter(feed, out).writeAll();
      }
    } finally {
      if (!adopted) {
        feed.discard();
        Closing.closeOrLog(subscription);
      }
    }
  }

  private static RuntimeException unchecked(Exception failure) {
    return failure instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException("The source of an event stream failed.", failure);
  }

  private static final class ClientLeft extends RuntimeException {
    private static final long serialVersionUID = 1;

    ClientLeft() {
      super("The client has left the event stream.", null, false, false);
    }
  }
}
