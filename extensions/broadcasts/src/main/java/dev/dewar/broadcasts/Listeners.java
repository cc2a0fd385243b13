package dev.dewar.broadcasts;

import dev.dewar.Dewar;
import dev.dewar.Signal;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Those who listen on this instance, by topic. */
final class Listeners {
  /** No record, since two with the same code are still two. */
  private static final class Listener {
    final Consumer<String> receiver;
    final Runnable onMissed;

    Listener(Consumer<String> receiver, Runnable onMissed) {
      this.receiver = receiver;
      this.onMissed = onMissed;
    }
  }

  private final Map<String, Set<Listener>> byTopic = new ConcurrentHashMap<>();
  private final Dewar app;

  Listeners(Dewar app) {
    this.app = app;
  }

  Signal.Subscription add(String topic, Consumer<String> receiver, Runnable onMissed) {
    var listener = new Listener(receiver, onMissed);
    byTopic.compute(
        topic,
        (name, known) -> {
          Set<Listener> listeners = known != null ? known : ConcurrentHashMap.newKeySet();
          listeners.add(listener);
          return listeners;
        });
    return () ->
        byTopic.computeIfPresent(
            topic,
            (name, listeners) -> {
              listeners.remove(listener);
              return listeners.isEmpty() ? null : listeners;
            });
  }

  int count() {
    return byTopic.values().stream().mapToInt(Set::size).sum();
  }

  void deliver(String topic, String text) {
    tell(byTopic.getOrDefault(topic, Set.of()), listener -> listener.receiver.accept(text));
  }

  void tellOfGap() {
    byTopic.values().forEach(listeners -> tell(listeners, listener -> listener.onMissed.run()));
  }

  /** In a context of their own, so that a listener never sees the publisher's request or user. */
  private synchronized void tell(Set<Listener> listeners, Consumer<Listener> news) {
    for (Listener listener : listeners) {
      try {
        app.runInContext(() -> news.accept(listener));
      } catch (Exception | Error e) {
        app.logger().error("A listener to a broadcast failed", e);
      }
    }
  }
}
