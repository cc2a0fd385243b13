package dev.dewar;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Tells whoever is connected that something happened. Receivers run on the sender's thread, in the
 * order in which they connected; an exception of one reaches the sender. Safe for several threads.
 */
public final class Signal<T> {
  /** A connection to a signal. Closing it disconnects the receiver. Any thread may close it. */
  public interface Subscription extends AutoCloseable {
    @Override
    void close();
  }

  private final List<Consumer<? super T>> receivers = new CopyOnWriteArrayList<>();

  /** Makes a signal of the app's own. */
  public Signal() {}

  /** Connects a receiver, which gets every event until the subscription is closed. */
  public Subscription connect(Consumer<? super T> receiver) {
    // An object of its own, so that closing removes this connection and not a twin.
    Consumer<T> connection = receiver::accept;
    receivers.add(connection);
    return () -> receivers.remove(connection);
  }

  /** Returns when every receiver has. */
  public void send(T event) {
    if (hasReceivers()) {
      receivers.forEach(receiver -> receiver.accept(event));
    }
  }

  /** Says whether any receiver is connected, so that a costly event need not be made. */
  public boolean hasReceivers() {
    return !receivers.isEmpty();
  }
}
