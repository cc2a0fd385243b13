package dev.dewar.internal.check;

import dev.dewar.Finding;
import dev.dewar.internal.context.AppRuntime;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * In debug mode, prints what {@code check} finds: at the start, and after each save of a template.
 */
public final class FindingsWatch implements AutoCloseable {
  private static final long POLL_MILLIS = 500;

  private final AppRuntime runtime;
  private final PrintStream out;
  private final CountDownLatch closed = new CountDownLatch(1);
  private @Nullable Integer seen;
  private boolean hadFindings;

  private FindingsWatch(AppRuntime runtime, PrintStream out) {
    this.runtime = runtime;
    this.out = out;
  }

  public static FindingsWatch start(AppRuntime runtime, PrintStream out) {
    var watch = new FindingsWatch(runtime, out);
    var thread = new Thread(watch::run, "dewar-check");
    thread.setDaemon(true);
    thread.start();
    return watch;
  }

  private void run() {
    try {
      while (!closed.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        look();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void look() {
    try {
      Integer now = runtime.templates.folders.fingerprint();
      if (now.equals(seen)) {
        return;
      }
      seen = now;
      List<Finding> findings = Checks.of(runtime, false);
      findings.forEach(out::println);
      if (hadFindings && findings.isEmpty()) {
        out.println("No problems.");
      }
      hadFindings = !findings.isEmpty();
    } catch (RuntimeException e) {
      // A file may be halfway through its saving. A request that meets the fault shows it.
      runtime.app.logger().debug("The templates could not be checked", e);
    }
  }

  @Override
  public void close() {
    closed.countDown();
  }
}
