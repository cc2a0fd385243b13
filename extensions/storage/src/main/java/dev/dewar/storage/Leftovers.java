package dev.dewar.storage;

import dev.dewar.toolkit.http.ServiceUnavailable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Deletes files that nothing refers to any more, and keeps trying while their place is away. */
final class Leftovers implements AutoCloseable {
  private static final int MAX_WAITING = 10_000;
  private static final long RETRY_SECONDS = 2;

  /** A store that is starting up answers reads, and holds writes back for a while. */
  private static final Duration LATENESS = Duration.ofMinutes(2);

  private final Place place;
  private final Logger log;

  /**
   * Each key has the latest time at which its file may have been written. A newer one is another
   * file.
   */
  private final Map<String, Instant> waiting = new ConcurrentHashMap<>();

  private @Nullable ScheduledExecutorService retries;

  // For the retries' thread alone: when the place first answered about each unanswered write.
  private final Map<String, Instant> watchedSince = new HashMap<>();

  Leftovers(Place place, Logger log) {
    this.place = place;
    this.log = log;
  }

  void delete(String key) {
    try {
      place.delete(key);
    } catch (IOException | ServiceUnavailable e) {
      deleteLater(key, Instant.now());
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor is shut down.
  synchronized void deleteLater(String key, Instant writtenBy) {
    if (waiting.size() >= MAX_WAITING) {
      giveUp(key);
      return;
    }
    waiting.put(key, writtenBy);
    if (retries == null) {
      retries =
          Executors.newSingleThreadScheduledExecutor(
              task -> {
                var thread = new Thread(task, "dewar-storage");
                thread.setDaemon(true);
                return thread;
              });
      retries.scheduleWithFixedDelay(this::retry, RETRY_SECONDS, RETRY_SECONDS, TimeUnit.SECONDS);
    }
  }

  /** The key is about to get a new file. */
  void spare(String key) {
    waiting.remove(key);
  }

  int count() {
    return waiting.size();
  }

  private void retry() {
    for (Map.Entry<String, Instant> file : Map.copyOf(waiting).entrySet()) {
      try {
        StoredFile found = place.find(file.getKey());
        if (found != null && !found.modified().isAfter(file.getValue())) {
          place.delete(file.getKey());
        }
        if (file.getValue().equals(Instant.MAX) && mayStillLand(file.getKey())) {
          continue;
        }
      } catch (ServiceUnavailable stillAway) {
        watchedSince.clear();
        return;
      } catch (IOException | RuntimeException refused) {
        log.error("The file '{}' is no longer used, but cannot be deleted", file.getKey(), refused);
      }
      waiting.remove(file.getKey(), file.getValue());
    }
    watchedSince.keySet().retainAll(waiting.keySet());
  }

  private boolean mayStillLand(String key) {
    Instant now = Instant.now();
    return watchedSince.computeIfAbsent(key, any -> now).plus(LATENESS).isAfter(now);
  }

  private void giveUp(String key) {
    log.error(
        "The file '{}' is no longer used, but stays in the storage, which cannot be reached", key);
  }

  @Override
  public synchronized void close() {
    if (retries != null) {
      retries.shutdownNow();
    }
    waiting.keySet().forEach(this::giveUp);
  }
}
