package dev.dewar.toolkit.internal.bridge;

/**
 * The stream to a client, on a server that can go on writing events after the request has ended.
 */
public interface EventOutlet {
  /** Sets what goes around the closing of the subscription. */
  void closeIn(ReceiverScope scope);

  /** Takes over the feed, and closes the subscription at its end. False if it cannot. */
  boolean adopt(EventFeed feed, AutoCloseable subscription);
}
