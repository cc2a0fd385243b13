package dev.dewar.jetty;

import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.internal.logging.RareWarning;
import dev.dewar.toolkit.internal.memory.Budget;
import dev.dewar.toolkit.internal.memory.Heap;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerOptions;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/**
 * Lets a fixed number of requests into the app. A bounded number more wait, with no thread; the
 * rest get a 503. Jetty's QoSHandler would count a request until its response ends, which a stream
 * never does.
 */
final class Overload extends Handler.Wrapper {
  /** Headers up to this cost are not counted: THREADS and QUEUE_SIZE bound them. */
  private static final int USUAL_HEADERS = 8 * 1024;

  /** What the app makes of one item of a query, of the cookies or of a list. */
  private static final int BYTES_PER_ITEM = 100;

  private final int threads;
  private final int queueSize;
  private final long patienceNanos;
  private final Budget largeHeaders = new Budget(Heap.HEADERS);
  private final RareWarning refusing = new RareWarning();
  final AtomicLong refused = new AtomicLong();
  // These two are guarded by the queue.
  private final Queue<Waiting> queue = new ArrayDeque<>();
  private int running;

  private record Waiting(Request request, Response response, Callback callback, long since) {}

  Overload(Handler app, ServerOptions options) {
    super(app);
    threads = options.threads();
    queueSize = options.queueSize();
    // Less than the idle timeout, which would close the connection with no answer.
    patienceNanos = options.idleTimeout().dividedBy(2).toNanos();
  }

  int running() {
    synchronized (queue) {
      return running;
    }
  }

  int queued() {
    synchronized (queue) {
      return queue.size();
    }
  }

  /** Lets another request in, though this one goes on. */
  static void makeWay(Request request) {
    Admitted admitted = Request.as(request, Admitted.class);
    if (admitted != null) {
      admitted.leave();
    }
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    if (!makeRoomForHeaders(request)) {
      refuse(request, response, callback, "large headers take their share of the heap");
      return true;
    }
    boolean admitted;
    synchronized (queue) {
      admitted = running < threads;
      if (admitted) {
        running++;
      } else if (queue.size() < queueSize) {
        queue.add(new Waiting(request, response, callback, System.nanoTime()));
        return true;
      }
    }
    if (admitted) {
      return run(request, response, callback);
    }
    refuse(request, response, callback, "all " + threads + " threads are busy");
    return true;
  }

  private boolean makeRoomForHeaders(Request request) {
    long cost = costOf(request.getHttpURI().getPathQuery());
    for (HttpField line : request.getHeaders()) {
      cost += MeteredHttp.BYTES_PER_LINE + line.getName().length() + costOf(line.getValue());
    }
    long extra = cost - USUAL_HEADERS;
    if (extra <= 0) {
      return true;
    }
    if (!largeHeaders.tryTake(extra)) {
      return false;
    }
    Request.addCompletionListener(request, failure -> largeHeaders.give(extra));
    return true;
  }

  private static long costOf(@Nullable String text) {
    if (text == null) {
      return 0;
    }
    long cost = text.length();
    for (int i = 256; i < text.length(); i++) {
      char next = text.charAt(i);
      cost += next == '&' || next == ';' || next == ',' ? BYTES_PER_ITEM : 0;
    }
    return cost;
  }

  private boolean run(Request request, Response response, Callback callback) throws Exception {
    Admitted admitted = null;
    try {
      admitted = new Admitted(request);
      return super.handle(admitted, response, callback);
    } finally {
      // The connection's next request may already be there, and would run on this thread.
      Thread.interrupted();
      if (admitted == null) {
        letNextIn();
      } else {
        admitted.leave();
      }
    }
  }

  private void letNextIn() {
    Waiting next;
    synchronized (queue) {
      next = queue.poll();
      if (next == null) {
        running--;
        return;
      }
    }
    try {
      next.request.getComponents().getExecutor().execute(() -> resume(next));
    } catch (RuntimeException | OutOfMemoryError noThread) {
      synchronized (queue) {
        running--;
      }
      next.callback.failed(noThread);
    }
  }

  private void resume(Waiting next) {
    try {
      if (!run(next.request, next.response, next.callback)) {
        Response.writeError(next.request, next.response, next.callback, 404);
      }
    } catch (Throwable e) {
      Response.writeError(next.request, next.response, next.callback, e);
    }
  }

  /** Answers the requests that have waited too long. */
  void refuseOverdue() {
    for (Waiting late = nextOverdue(); late != null; late = nextOverdue()) {
      refuse(late.request, late.response, late.callback, "all " + threads + " threads are busy");
    }
  }

  private @Nullable Waiting nextOverdue() {
    synchronized (queue) {
      Waiting oldest = queue.peek();
      return oldest != null && System.nanoTime() - oldest.since > patienceNanos
          ? queue.poll()
          : null;
    }
  }

  private void refuse(Request request, Response response, Callback callback, String reason) {
    refused.incrementAndGet();
    if (refusing.isDue()) {
      Logs.of(Server.class).warn("Refusing requests: {}", reason);
    }
    ErrorPages.send(
        new ServiceUnavailable("The server is too busy. Try again soon.", Duration.ofSeconds(1)),
        request,
        response,
        callback);
  }

  /** A request that counts as running until it leaves. For its own thread. */
  private final class Admitted extends Request.Wrapper {
    private boolean left;

    Admitted(Request request) {
      super(request);
    }

    void leave() {
      if (!left) {
        left = true;
        letNextIn();
      }
    }
  }
}
