package dev.dewar.broadcasts;

import static java.util.Objects.requireNonNull;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.TransactionOutcome;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one instance on its channel. A connection that only listens never learns that it is dead,
 * so the relay sends itself pings, and connects again when it hears nothing.
 */
final class Relay implements AutoCloseable {
  private static final int REMEMBERED = 2000;
  private static final Duration RETRY = Duration.ofMillis(500);
  private static final Duration FIRST_WAIT = Duration.ofSeconds(2);

  private final Dewar app;
  private final Channel channel;
  private final Listeners listeners;
  private final Duration heartbeat;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final CountDownLatch tried = new CountDownLatch(1);
  private final AtomicBoolean hasLost = new AtomicBoolean();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();

  // For the listening thread alone.
  private final Set<String> seen = new LinkedHashSet<>();

  private volatile Channel.@Nullable Line line;
  private volatile long heardAt;
  private volatile boolean connected;
  private volatile boolean complained;

  Relay(Dewar app, Channel channel, Listeners listeners) {
    this.app = app;
    this.channel = channel;
    this.listeners = listeners;
    heartbeat = app.config().getDuration("BROADCASTS_HEARTBEAT");
    app.gauge(
        "broadcasts.connected",
        "1 while this instance listens to the others",
        () -> connected ? 1 : 0);
  }

  /** Waits a moment for the connection, so that the first requests miss nothing. */
  void start() throws InterruptedException {
    spawn("listen", RETRY, this::listen);
    spawn("ping", heartbeat, this::ping);
    spawn("watch", heartbeat.dividedBy(4), this::cutIfSilent);
    if (!tried.await(FIRST_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
      app.logger().warn("The app starts before its broadcasts are connected");
    }
  }

  private void spawn(String name, Duration pause, Runnable step) {
    var thread = new Thread(() -> repeat(pause, step), "dewar-broadcasts-" + name);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }

  private void repeat(Duration pause, Runnable step) {
    try {
      do {
        try {
          step.run();
        } catch (Error e) {
          app.logger().error("Broadcasts failed, and go on", e);
        }
      } while (!closed.await(pause.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void publish(Frame frame) {
    Context context = Context.current();
    if (context.inTransaction() && channel.sendInTransaction(frame.encoded())) {
      return;
    }
    context.afterTransaction(
        outcome -> {
          if (outcome == TransactionOutcome.COMMITTED) {
            send(frame);
          } else if (outcome == TransactionOutcome.UNKNOWN) {
            hasLost.set(true);
          }
        });
  }

  /** What it tells of has happened, so a failure here must not fail the request. */
  private void send(Frame frame) {
    try {
      channel.send(frame.encoded());
    } catch (Exception e) {
      if (!hasLost.getAndSet(true)) {
        app.logger()
            .warn(
                "A broadcast is lost, and listeners will be told that they missed something: {}",
                e.getMessage());
      }
    }
  }

  private void listen() {
    try {
      heardAt = System.nanoTime();
      app.runInContext(() -> line = channel.open());
      if (closed.getCount() > 0) {
        requireNonNull(line).listen(this::ready, this::heard);
      }
    } catch (Exception e) {
      complain(String.valueOf(e.getMessage()));
    } finally {
      connected = false;
      cut();
      tried.countDown();
    }
  }

  private void ready() {
    heardAt = System.nanoTime();
    listeners.tellOfGap();
    connected = true;
    tried.countDown();
  }

  private void heard(String wire) {
    heardAt = System.nanoTime();
    if (complained) {
      complained = false;
      app.logger().info("Broadcasts arrive again");
    }
    Frame frame = Frame.decode(wire).orElse(null);
    if (frame == null || frame.kind() == Frame.Kind.PING || !seen.add(frame.id())) {
      return;
    }
    if (seen.size() > REMEMBERED) {
      seen.remove(seen.iterator().next());
    }
    if (frame.kind() == Frame.Kind.GAP) {
      listeners.tellOfGap();
    } else {
      listeners.deliver(frame.topic(), frame.text());
    }
  }

  private void ping() {
    boolean lost = hasLost.getAndSet(false);
    if (!lost && System.nanoTime() - heardAt < heartbeat.toNanos() / 2) {
      return;
    }
    try {
      app.runInContext(
          () ->
              channel.sendAside(
                  Frame.of(lost ? Frame.Kind.GAP : Frame.Kind.PING, "", "").encoded()));
    } catch (Exception e) {
      if (lost) {
        hasLost.set(true);
      }
    }
  }

  private void cutIfSilent() {
    if (line != null && System.nanoTime() - heardAt > 3 * heartbeat.toNanos()) {
      complain(
          "not even this instance's own pings came back. A pooler such as PgBouncer does that: give"
              + " BROADCASTS_URL the server's own address");
      cut();
    }
  }

  private void complain(String reason) {
    if (!complained && closed.getCount() > 0) {
      complained = true;
      app.logger().warn("No broadcasts arrive: {}", reason);
    }
  }

  private synchronized void cut() {
    Channel.Line open = line;
    line = null;
    if (open != null) {
      open.cut();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    cut();
    try {
      for (Thread thread : threads) {
        thread.interrupt();
        thread.join(RETRY.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
