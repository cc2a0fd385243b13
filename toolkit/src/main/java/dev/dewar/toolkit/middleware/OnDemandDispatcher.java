package dev.dewar.toolkit.middleware;

import static java.util.Objects.requireNonNull;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.resources.Closing;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.internal.syntax.UrlPath;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends each subdomain, or each first path segment, to an app of its own, made at its first
 * request. The apps used last are kept. One that drops out is closed, if it is {@link
 * AutoCloseable}, once its requests have ended. Safe for several threads.
 */
public final class OnDemandDispatcher implements Handler, AutoCloseable {
  /**
   * Makes the app for a name. The client chose the name, so check it. It is called from many
   * threads at once.
   */
  @FunctionalInterface
  public interface Factory {
    /** Makes the app of a name. For null the fallback answers, and the next request asks again. */
    @Nullable Handler create(String name);
  }

  private final @Nullable String domain;
  private final int capacity;
  private final Factory factory;
  private final Handler fallback;
  // Both are guarded by this. A name takes a place among the kept only when it proves to have an
  // app.
  private final Map<String, Slot> starting = new HashMap<>();
  private final Map<String, Slot> kept = new LinkedHashMap<>(16, 0.75f, true);

  private OnDemandDispatcher(
      @Nullable String domain, int capacity, Factory factory, Handler fallback) {
    if (capacity < 1) {
      throw new IllegalArgumentException("The capacity must be at least 1, not " + capacity + ".");
    }
    this.domain = domain;
    this.capacity = capacity;
    this.factory = factory;
    this.fallback = fallback;
  }

  /**
   * Chooses the app by what stands before the domain in the host. The domain itself gets the
   * fallback.
   */
  public static OnDemandDispatcher bySubdomain(
      String domain, int capacity, Factory factory, Handler fallback) {
    return new OnDemandDispatcher(domain, capacity, factory, fallback);
  }

  /** Chooses the app by the first segment of the path, which becomes part of its script root. */
  public static OnDemandDispatcher byPath(int capacity, Factory factory, Handler fallback) {
    return new OnDemandDispatcher(null, capacity, factory, fallback);
  }

  @Override
  public Response handle(Request request) {
    String path = request.rawPath();
    String name =
        domain != null
            ? Hosts.subdomain(request.host(), domain)
            : path.isEmpty()
                ? null
                : Percent.decode(path.substring(1, UrlPath.endOfSegment(path, 0)));
    if (name == null || name.isEmpty() || name.contains("/")) {
      return fallback.handle(request);
    }
    Slot slot = acquire(name);
    request.onClose(slot::release);
    Handler app = null;
    try {
      app = slot.app(name);
    } finally {
      settle(name, slot, app != null).forEach(Slot::release);
    }
    return app == null
        ? fallback.handle(request)
        : app.handle(domain != null ? request : requireNonNull(request.under(name)));
  }

  private synchronized Slot acquire(String name) {
    Slot slot = kept.get(name);
    if (slot == null) {
      slot = starting.computeIfAbsent(name, key -> new Slot());
    }
    slot.users.incrementAndGet();
    return slot;
  }

  /** Returns the slots that lost their place, to be released outside the lock. */
  private synchronized List<Slot> settle(String name, Slot slot, boolean exists) {
    if (!starting.remove(name, slot)) {
      return List.of();
    }
    if (!exists) {
      return List.of(slot);
    }
    kept.put(name, slot);
    return kept.size() > capacity
        ? List.of(requireNonNull(kept.remove(kept.keySet().iterator().next())))
        : List.of();
  }

  @Override
  public void close() {
    List<Slot> all;
    synchronized (this) {
      all = Stream.concat(kept.values().stream(), starting.values().stream()).toList();
      kept.clear();
      starting.clear();
    }
    all.forEach(Slot::release);
    Closing.closeIfCloseable(fallback);
  }

  private final class Slot {
    // The dispatcher counts as one user for as long as it lists the slot.
    private final AtomicInteger users = new AtomicInteger(1);
    private @Nullable Handler app;

    /** A slow start holds up only the requests for this one name. */
    synchronized @Nullable Handler app(String name) {
      if (app == null) {
        app = factory.create(name);
      }
      return app;
    }

    void release() {
      if (users.decrementAndGet() == 0) {
        synchronized (this) {
          Closing.closeIfCloseable(app);
        }
      }
    }
  }
}
