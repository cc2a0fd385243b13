package dev.dewar.internal.lifecycle;

import dev.dewar.ConfigException;
import dev.dewar.Signal;
import dev.dewar.internal.config.ConfigLayers;
import dev.dewar.internal.setup.AppSetup;
import dev.dewar.toolkit.internal.resources.Closing;
import dev.dewar.toolkit.server.ServerOptions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** The one deadline that requests, jobs and the closing of an app share when it stops. */
public final class Shutdown {
  /** After the deadline, for interrupting what still runs and for closing. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private static final Duration LATE_TURN = Duration.ofMillis(250);

  private final AppSetup app;
  private final Signal<Instant> stopping;
  private @Nullable Instant deadline;

  public Shutdown(AppSetup app, Signal<Instant> stopping) {
    this.app = app;
    this.stopping = stopping;
  }

  /**
   * Starts the stop unless it has started, and runs a part of it. In a process that is ending it
   * waits only until the time is up, since the JVM would wait for a shutdown hook for ever.
   */
  public void run(Runnable part) {
    Instant end = begin().plus(GRACE);
    if (!processIsEnding()) {
      part.run();
      return;
    }
    await(start(part), end);
  }

  /**
   * Closes the app's resources in turn. In a process that is ending, one that is still at it after
   * the deadline, as for a server that is away, does not keep the others from their turn.
   */
  void close(Closing resources) {
    if (!processIsEnding()) {
      run(resources::close);
      return;
    }
    Instant due = begin();
    var closers = new ArrayList<Thread>();
    resources.closeEach(
        resource -> {
          Thread closer = start(() -> Closing.closeOrLog(resource));
          closers.add(closer);
          await(closer, due);
          await(closer, Instant.now().plus(LATE_TURN));
        });
    closers.forEach(closer -> await(closer, due.plus(GRACE)));
  }

  private static Thread start(Runnable part) {
    var thread = new Thread(part, "dewar-closing");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void await(Thread thread, Instant end) {
    try {
      thread.join(Math.max(1, Duration.between(Instant.now(), end).toMillis()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized Instant begin() {
    Instant known = deadline;
    if (known != null) {
      return known;
    }
    Instant end = Instant.now().plus(timeout());
    deadline = end;
    try {
      stopping.send(end);
    } catch (RuntimeException e) {
      app.logger().error("A receiver of the signal 'stopping' failed", e);
    }
    return end;
  }

  private Duration timeout() {
    ConfigLayers config = app.config;
    try {
      if (config.containsKey("STOP_TIMEOUT")) {
        return config.getDuration("STOP_TIMEOUT");
      }
    } catch (ConfigException e) {
      // That may be the very reason for the stop.
    }
    return ServerOptions.DEFAULT.stopTimeout();
  }

  private static boolean processIsEnding() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException ending) {
      return true;
    }
  }
}
