package dev.dewar.toolkit.websocket;

/**
 * An open WebSocket. Its receivers run one at a time; one that throws is logged, and closes the
 * socket with the code 1011. Safe for several threads.
 */
public interface WebSocket {
  /**
   * Code that is given a socket, a message or a close code. It runs on one of the threads that all
   * receivers share.
   */
  @FunctionalInterface
  interface Receiver<T> {
    /** Takes one event. An exception closes the socket. */
    void accept(T value) throws Exception;
  }

  /** Sets what receives text. Without it, text closes the socket with the code 1003. */
  void onText(Receiver<String> receiver);

  /** Sets the receiver of binary messages, as {@link #onText} does for text. */
  void onBytes(Receiver<byte[]> receiver);

  /**
   * Adds code that runs once when the socket has closed, for whatever reason. It is given the close
   * code.
   */
  void onClose(Receiver<Integer> receiver);

  /**
   * Sends a message after those before it, without waiting. On a closed socket it does nothing, and
   * a client that falls too far behind gets no more and is disconnected, so one client cannot hold
   * up a broadcast.
   */
  void send(String text);

  /**
   * Sends a binary message, as {@link #send(String)} does text. The array is not copied, so leave
   * it unchanged.
   */
  void send(byte[] bytes);

  /** Closes after the messages that were sent. 1000 is a normal end; 4000 to 4999 are for apps. */
  void close(int code, String reason);

  /** Says whether it is open, which ends the moment that either side starts to close it. */
  boolean isOpen();

  /** Returns the subprotocol that was agreed on; empty if none was. */
  String subprotocol();

  /** Returns the container's own socket, for the type {@code jakarta.websocket.Session}. */
  <T> T unwrap(Class<T> type);
}
