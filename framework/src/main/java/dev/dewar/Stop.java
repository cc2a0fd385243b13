package dev.dewar;

import dev.dewar.toolkit.server.ServerOptions;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The one deadline that requests, jobs and the closing of an app share when it stops. */
final class Stop {
  /** After the deadline, for interrupting what still runs and for closing. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final Dewar app;
  private final Signal<Instant> stopping;
  private @Nullable Instant deadline;

  Stop(Dewar app, Signal<Instant> stopping) {
    this.app = app;
    this.stopping = stopping;
  }

  /**
   * Starts the stop unless it has started, and runs a part of it. In a process that is ending it
   * waits only until the time is up, since the JVM would wait for a shutdown hook for ever.
   */
  void run(Runnable part) {
    Instant end = begin().plus(GRACE);
    if (!processIsEnding()) {
      part.run();
      return;
    }
    var closing = new Thread(part, "dewar-closing");
    closing.setDaemon(true);
    closing.start();
    try {
      closing.join(Math.max(1, Duration.between(Instant.now(), end).toMillis()));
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
    Config config = app.config();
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
