package dev.dewar.toolkit.servlet;

import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Hears when the container ends a response that was left open. A listener can be added only while
 * the servlet runs, so this one passes the news to whoever has the response by then.
 */
final class AsyncEnding implements AsyncListener {
  /**
   * How long a container is given to end a response whose write has failed. Tomcat does, and then
   * reuses its objects: a call to complete() at that moment can end another client's response.
   * Undertow never does.
   */
  static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /**
   * Held during each call to the response. Tomcat reports a failed write while that call is still
   * on its way out, and the rest of it would mark the next client's response as failed.
   */
  final ReentrantLock inUse = new ReentrantLock();

  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile Runnable code = () -> {};

  /** Replaces what runs at the end. It may run more than once. */
  void then(Runnable code) {
    this.code = code;
    if (ended.getCount() == 0) {
      code.run();
    }
  }

  /** After a failed write. False if the response is still ours to end. */
  boolean awaitContainer() {
    try {
      return ended.await(GRACE_NANOS, TimeUnit.NANOSECONDS);
    } catch (InterruptedException undeployed) {
      Thread.currentThread().interrupt();
      return ended.getCount() == 0;
    }
  }

  @Override
  public void onComplete(AsyncEvent event) {
    boolean locked = awaitLastCall();
    try {
      ended.countDown();
      code.run();
    } finally {
      if (locked) {
        inUse.unlock();
      }
    }
  }

  /** Not for ever, since that call may be waiting for a lock that the container holds now. */
  private boolean awaitLastCall() {
    try {
      return inUse.tryLock(GRACE_NANOS, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  @Override
  public void onTimeout(AsyncEvent event) {
    onError(event);
  }

  @Override
  public void onError(AsyncEvent event) {
    onComplete(event);
    // Otherwise the container would go on to write its error page.
    ServletExchange.complete(event.getAsyncContext());
  }

  @Override
  public void onStartAsync(AsyncEvent event) {}
}
