package dev.dewar.broadcasts;

import java.util.function.Consumer;

/** A way to send frames to every instance. Its methods are called in an app context. */
sealed interface Channel permits PostgresChannel, RedisChannel {
  /** One connection that listens. */
  interface Line {
    /** Calls {@code ready} once it listens, and hands over frames until it breaks or is cut. */
    void listen(Runnable ready, Consumer<String> frames) throws Exception;

    /** Any thread may call it. */
    void cut();
  }

  /** Sends a frame with the open transaction, and says whether it could. */
  boolean sendInTransaction(String frame);

  void send(String frame) throws Exception;

  /** Sends as {@link #send} does, on a connection that busy requests cannot use up. */
  void sendAside(String frame) throws Exception;

  Line open() throws Exception;
}
