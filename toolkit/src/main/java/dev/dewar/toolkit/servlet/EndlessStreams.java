package dev.dewar.toolkit.servlet;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.internal.Delivery;
import jakarta.servlet.ServletContext;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends event streams when the server stops or the app is undeployed. They would never finish by
 * themselves.
 */
final class EndlessStreams {
  private final ServletContext context;
  private final AtomicInteger open = new AtomicInteger();
  private volatile boolean undeployed;

  EndlessStreams(ServletContext context) {
    this.context = context;
  }

  void opened(Request request) {
    open.incrementAndGet();
    request.onClose(open::decrementAndGet);
  }

  boolean mustEnd() {
    return undeployed || context.getAttribute(Delivery.STOPPING) != null;
  }

  /** Waits a little, so that their teardown still finds the app open. */
  void endAll() {
    undeployed = true;
    for (int waits = 0; waits < 300 && open.get() > 0; waits++) {
      LockSupport.parkNanos(10_000_000);
    }
  }
}
