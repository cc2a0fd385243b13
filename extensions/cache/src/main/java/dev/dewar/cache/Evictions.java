package dev.dewar.cache;

import static dev.dewar.Web.g;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.Key;
import dev.dewar.TransactionOutcome;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Renews the stamps of tags, which voids every entry that was stored under them. What the store
 * could not be told is owed to it, and this instance reads nothing from it until that is paid.
 */
final class Evictions implements AutoCloseable {
  private static final int MAX_OWED = 10_000;
  private static final Key<Set<String>> UNCOMMITTED = Key.named("cache_uncommitted");

  private final Dewar app;
  private final Store store;
  // Guarded by this. Each tag has the number of the eviction that named it last.
  private final Map<String, Long> owed = new HashMap<>();
  private long count;
  private volatile boolean owes;
  private @Nullable ScheduledExecutorService retries;

  Evictions(Dewar app, Store store) {
    this.app = app;
    this.store = store;
  }

  /** Before the commit, another request would load the old rows again, and store them. */
  void afterCommit(List<String> tags) {
    Set<String> uncommitted = g().computeIfAbsent(UNCOMMITTED, ConcurrentHashMap::newKeySet);
    uncommitted.addAll(tags);
    Context.current()
        .afterTransaction(
            outcome -> {
              tags.forEach(uncommitted::remove);
              if (outcome != TransactionOutcome.ROLLED_BACK) {
                evict(tags);
              }
            });
  }

  /** Says whether this context's transaction has changed what an entry with these tags holds. */
  static boolean isUncommitted(List<String> tags) {
    Set<String> uncommitted = g().get(UNCOMMITTED);
    return uncommitted != null && !Collections.disjoint(uncommitted, tags);
  }

  private void evict(List<String> tags) {
    try {
      Stamps.renew(store, tags);
    } catch (ServiceUnavailable down) {
      owe(tags);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor is shut down.
  private synchronized void owe(List<String> tags) {
    count++;
    tags.forEach(tag -> owed.put(tag, count));
    if (owed.size() > MAX_OWED) {
      owed.clear();
      owed.put(Keys.EVERYTHING, count);
    }
    owes = true;
    if (retries == null) {
      retries =
          Executors.newSingleThreadScheduledExecutor(
              task -> {
                var thread = new Thread(task, "dewar-cache");
                thread.setDaemon(true);
                return thread;
              });
      retries.scheduleWithFixedDelay(this::settle, 200, 200, TimeUnit.MILLISECONDS);
    }
  }

  /** Says whether the store has been told of every eviction, after trying once more if need be. */
  boolean settle() {
    if (!owes) {
      return true;
    }
    Map<String, Long> paying;
    synchronized (this) {
      paying = Map.copyOf(owed);
    }
    try {
      if (!paying.isEmpty()) {
        Stamps.renew(store, List.copyOf(paying.keySet()));
      }
    } catch (ServiceUnavailable down) {
      return false;
    }
    synchronized (this) {
      paying.forEach(owed::remove);
      owes = !owed.isEmpty();
      return !owes;
    }
  }

  @Override
  public void close() {
    if (!settle()) {
      app.logger()
          .error(
              "Redis could not be told of some evictions, so it may hold old entries. Run the"
                  + " command 'cache clear'");
    }
    synchronized (this) {
      if (retries != null) {
        retries.shutdownNow();
      }
    }
  }
}
