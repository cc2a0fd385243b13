package dev.dewar.toolkit.websocket;

import java.time.Duration;

/**
 * Judges from one socket's traffic when to ping it, and when to give it up. Safe for several
 * threads.
 */
final class Pulse {
  /** What a socket needs now. */
  enum Need {
    NOTHING,
    PING,
    /** It has carried no message for its idle timeout. */
    IDLE,
    /** Its client has not answered a ping. */
    DEAD
  }

  private final long pingNanos;
  private final long idleNanos;
  private volatile long lastHeard = System.nanoTime();
  private volatile long lastMessage = lastHeard;
  private volatile long lastPing = lastHeard;
  private volatile boolean hearsPongs;

  /** Zero turns either off. */
  Pulse(Duration pingInterval, Duration idleTimeout) {
    pingNanos = nanos(pingInterval);
    // Unless pings keep the connection busy, the container's own timeout does this.
    idleNanos = pingNanos > 0 && nanos(idleTimeout) >= pingNanos ? nanos(idleTimeout) : 0;
  }

  private static long nanos(Duration time) {
    return time.toDays() > 10_000 ? 0 : time.toNanos();
  }

  void hearPongs() {
    heard();
    hearsPongs = true;
  }

  void heard() {
    lastHeard = System.nanoTime();
  }

  void carriedMessage() {
    lastMessage = System.nanoTime();
  }

  Need check(long now) {
    if (idleNanos > 0 && now - lastMessage > idleNanos) {
      return Need.IDLE;
    }
    if (pingNanos <= 0 || now - lastHeard < pingNanos || now - lastPing < pingNanos) {
      return Need.NOTHING;
    }
    // Two pings have each had an interval to be answered in.
    if (hearsPongs && lastPing - lastHeard >= 2 * pingNanos) {
      return Need.DEAD;
    }
    lastPing = now;
    return Need.PING;
  }
}
